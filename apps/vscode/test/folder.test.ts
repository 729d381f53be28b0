import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";

// Away from the workspace, as it is when installed.
const folder = mkdtempSync(join(tmpdir(), "lince extension "));
cpSync(new URL("../dist", import.meta.url), folder, { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));

const readJson = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));
const { contributes, files } = readJson("package.json");

test("all that is built is packed", () =>
  expect(readdirSync(folder).sort()).toEqual([...files, "package.json"].sort()));

test("the adapter needs nothing else, and starts as VS Code starts it", () => {
  const [{ program, args }] = contributes.debuggers;
  const body = JSON.stringify({ type: "request", seq: 1, command: "initialize" });
  const input = `Content-Length: ${body.length}\r\n\r\n${body}`;
  const { status, stdout } = spawnSync(
    process.execPath,
    ["-e", "require(process.argv[1])", program, ...args],
    { cwd: folder, input, encoding: "utf8" },
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining('"supportsStepBack":true')]);
});

test("board files get the schema that the runner publishes", () => {
  const published = readFileSync(
    new URL("../../../packages/runner/board.schema.json", import.meta.url),
    "utf8",
  );
  for (const { url } of [...contributes.jsonValidation, ...contributes.yamlValidation])
    expect(readFileSync(join(folder, url), "utf8")).toBe(published);
});

test("the manual has each key of the launch schema", () => {
  const page = readFileSync(new URL("../../../docs/editors.md", import.meta.url), "utf8");
  const { properties } = contributes.debuggers[0].configurationAttributes.launch;
  expect(page.match(/(?<=^\| `)\w+(?=`)/gm)).toEqual(Object.keys(properties));
});
