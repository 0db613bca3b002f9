// What lets the compiler's packages load quickly, and run in a browser.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

// Recast asks Node for the line ending. It also has a command line, a parser and source maps, which we never use.
const printerOnly = {
  name: "printer-only",
  setup(plugin) {
    plugin.onResolve({ filter: /^(os|fs|esprima|source-map)$/ }, ({ path, importer }) =>
      /node_modules.recast/.test(importer) ? { path, namespace: "absent" } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: "absent" }, () => ({ contents: 'exports.EOL = "\\n";' }));
  },
};

const BABEL_PARTS = ["builders/generated/lowercase.js", "validators/generated/index.js"];

// As CommonJS, @babel/types would have its thousand exports copied for each of our files that imports it.
const namedBuilders = {
  name: "named-builders",
  setup(plugin) {
    plugin.onResolve({ filter: /^@babel\/types$/ }, ({ path }) => ({ path, namespace: "named" }));
    plugin.onLoad({ filter: /./, namespace: "named" }, ({ path }) => {
      const lines = BABEL_PARTS.flatMap((part, index) => [
        `const part${index} = require("${path}/lib/${part}");`,
        ...Object.keys(require(`${path}/lib/${part}`)).map(
          (name) =>
            `const $${name} = /* @__PURE__ */ Reflect.get(part${index}, "${name}"); export { $${name} as ${name} };`,
        ),
      ]);
      const traversing = `export const traverseFast = require("${path}/lib/traverse/traverseFast.js").default;`;
      return { contents: [...lines, traversing].join("\n"), resolveDir: "." };
    });
  },
};

export const portable = { plugins: [printerOnly, namedBuilders], define: { "process.env": "{}" } };
