const next = require("./next");

// The same app, with its loops in the very files that have the settings.
module.exports = {
  ...next,
  scripts: { ...next.scripts, dev: "$& --webpack", build: "$& --webpack" },
  edited: "app/page.tsx",
  files(loop, isPlain) {
    const files = next.files(loop, isPlain);
    const inline = (module, file) => files[file].replace(/^export \{.*/, () => files[module]);
    return {
      ...files,
      "app/page.tsx": inline("app/home.tsx", "app/page.tsx"),
      "app/api/route.ts": inline("app/api/get.ts", "app/api/route.ts"),
      "proxy.ts": inline("app/guard.ts", "proxy.ts"),
    };
  },
  stopsWith: /Next\.js reads `\w+`.*loop-clauses run/,
};
