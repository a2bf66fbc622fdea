// For the files in test/hosts, which run under node:test with the name of an install folder.
const path = require("node:path");
const { after } = require("node:test");
const { createProject, pack, removePacked } = require("./packed");

const folder = path.join(__dirname, "../hosts", process.argv[2]);

pack();
after(removePacked);

const projectOf = (files, tools = []) => createProject(files, ["@babel/core", ...tools], folder);

module.exports = { folder, projectOf };
