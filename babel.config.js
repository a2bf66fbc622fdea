// For the examples. Run `npm run build` first; `npm install` does.
module.exports = { plugins: [require.resolve("./lib/index.js")] };
