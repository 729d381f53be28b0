import { defineConfig } from "tsup";

export default defineConfig({
  entry: [
    "src/main.ts",
    "src/hooked-run.ts",
    "src/debugged-run.ts",
    "src/terminal-run.ts",
    "src/editor-run.ts",
  ],
  format: "esm",
  target: "node20",
  clean: true,
});
