// Makes `dist` the extension's folder, around its bundle.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

const command = dirname(fileURLToPath(import.meta.resolve("@lince/cli/package.json")));
const { version, files, bin } = readJson(join(command, "package.json"));
for (const name of [...files, "package.json"])
  cpSync(join(command, name), join("dist/emulator", name), { recursive: true });

const schema = execFileSync(process.execPath, [
  join("dist/emulator", bin["lince-emu"]),
  "boards",
  "--schema",
]);
writeFileSync("dist/board.schema.json", schema);
writeFileSync("dist/package.json", JSON.stringify({ ...readJson("manifest.json"), version }, null, 2));
writeFileSync("dist/README.md", readFileSync("README.md", "utf8").split("\n## Working on it")[0]);
cpSync("../../LICENSE", "dist/LICENSE");
