module.exports = {
  roots: ["<rootDir>/test"],
  // The tests are plain CommonJS and load the built package, as users do.
  transform: {},
  globalSetup: "./test/support/setup.js",
  globalTeardown: "./test/support/teardown.js",
  // Many tests start a real tool.
  testTimeout: 300_000,
  // By default Jest leaves one core free, which on two cores runs the files one by one.
  maxWorkers: "100%",
};
