import { defineConfig, type Options } from "tsup";
import { bundledLicenses } from "./scripts/bundled-licenses.js";

const shared: Options = {
  target: "node20",
  minifyWhitespace: true,
  minifySyntax: true,
  esbuildOptions(options) {
    options.conditions = ["@lince/source"];
    options.jsx = "automatic";
  },
};

/** Ink would otherwise bring in React's developer tools, which are not installed. */
const withoutDevtools: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: "without-devtools",
  setup: (build) => build.onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => ({ contents: "" })),
};

export default defineConfig([
  // CommonJS bundles, because resolving packages and starting Node's ES module loader would slow every run.
  {
    ...shared,
    entry: {
      analysis: "src/analysis/bundle.ts",
      gdb: "src/debugging/gdb-run.ts",
      main: "src/main.ts",
      inject: "src/inject/bundle.ts",
      "post-mortem": "src/run/post-mortem.ts",
      rtems: "src/rtems/bundle.ts",
      "snapshot-file": "src/snapshots/bundle.ts",
      "test-worker": "src/test-runner/worker.ts",
    },
    format: "cjs",
    inject: ["scripts/host-clock.js"],
    clean: ["!debug.*"],
    esbuildPlugins: [bundledLicenses],
    onSuccess: `node --eval "require('./bin/bundle.js').saveBytecode()"`,
  },
  {
    ...shared,
    entry: { debug: "src/debugging/debug-command.ts" },
    format: "esm",
    splitting: false,
    shims: true,
    env: { NODE_ENV: "production" },
    banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
    esbuildPlugins: [bundledLicenses, withoutDevtools],
  },
]);
