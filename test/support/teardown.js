module.exports = require("./packed").removePacked;
