module.exports = require("./packed").pack;
