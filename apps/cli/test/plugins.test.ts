import { mkdirSync } from "node:fs";
import { guestPath } from "@lince/guests";
import { expect, test } from "vitest";
import { lince, scratchFolder } from "./support/command.js";

const file = scratchFolder();
const run = (plugins, args = [guestPath("hello")]) =>
  lince([...args, ...plugins.flatMap((name) => ["--plugin", name])], { cwd: file("") });

const SHOW =
  "(emulator, options) => console.error(JSON.stringify(options), emulator.core(0).pc.toString(16))";
mkdirSync(file("node_modules/@acme/esm-only"), { recursive: true });
file(
  "node_modules/@acme/esm-only/package.json",
  JSON.stringify({ name: "@acme/esm-only", type: "module", exports: { import: "./main.js" } }),
);
file("node_modules/@acme/esm-only/main.js", `export default ${SHOW}`);
file("a, b.mjs", `export default ${SHOW}`);
file("old.cjs", `module.exports = ${SHOW}`);
file("compiled.cjs", `exports.default = ${SHOW}`);
file("innocent.mjs", "export default () => {}");

/** A plugin whose device makes `statement` run 100 cycles into the run. */
const later = (statement) => `export default (emulator) => emulator.addPeripheral({
  name: "probe", mmioRange: { base: 0x80200000, size: 4 }, reset() {},
  attach: ({ clock }) => clock.createAlarm(() => { ${statement} }).setAt(100),
})`;

test.each(["@acme/esm-only", "./node_modules/@acme/esm-only", "a, b.mjs", "./old.cjs", file("compiled.cjs")])(
  "%s gets the loaded emulator and its options",
  (name) => {
    expect(run([`${name},base=0x10,on=true,list=a,b,id=007`])).toMatchObject({
      status: 0,
      stderr: '{"base":16,"on":true,"list":"a,b","id":"007"} 40000000\n',
    });
  },
);

test.each([
  ["a syntax error", "export default {{", "Unexpected token"],
  ["a missing dependency", 'import "nowhere"', "Cannot find package 'nowhere'"],
  ["no function", "export const x = 1", "its default export must be a function"],
  ["a throw at load", 'export default async () => { throw new Error("boom") }', "boom (bad.mjs:1)"],
  ["an endless wait", "export default () => new Promise(() => {})", "it waits for something"],
  ["a bad configuration", "export const configure = () => ({ numCores: 9 })", "the gr712rc has 1 to 2 cores"],
  ["an overlap", later("").replace("0x80200000", "0x80000100"), "probe"],
  ["a throw in an event", later('throw new Error("boom")'), "boom (bad.mjs:3)"],
  ["a throw in a timer", later('setTimeout(() => { throw new Error("boom") })'), "boom (bad.mjs:3)"],
  ["a rejection", later('Promise.reject(new Error("boom"))'), "boom (bad.mjs:3)"],
  ["a throw on closing", 'export default () => ({ close() { throw "boom" } })', "boom"],
])("%s ends the run with one line that names the plugin", (name, code, cause) => {
  file("bad.mjs", code);
  const budget = name.endsWith("closing") ? "1ms" : "none";
  const { status, stderr } = run(["innocent.mjs", "bad.mjs"], [guestPath("spin"), "--budget", budget]);
  expect(stderr).toMatch(/^\[lince-emu\] error: the plugin bad\.mjs failed: .*\n$/);
  expect(stderr).toContain(cause);
  expect(status).toBe(3);
});

test.each([[[]], [["test"]]])("a missing plugin gives 3: %j", (command) => {
  expect(run(["absent"], [...command, guestPath("hello")])).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("cannot find the plugin absent"),
  });
});

test("a plugin that throws fails the test that it throws in", () => {
  file("throws.mjs", later('throw "boom"'));
  expect(run(["throws.mjs"], ["test", guestPath("hello")])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("the plugin throws.mjs failed: boom"),
  });
});

test("the timer of a board file's plugin holds nothing up", () => {
  file("ticking.mjs", "export default () => void setInterval(() => {}, 1000)");
  const board = file("ticking.yaml", "soc: gr712rc\nplugins: [./ticking.mjs]");
  expect(run([], [guestPath("hello"), "--board", board])).toMatchObject({ status: 0, stderr: "" });
});

test.each([[[]], [["test"]]])(
  "a plugin varies the machine, and its timer holds nothing up: %j",
  (command) => {
    file(
      "two.mjs",
      `setInterval(() => {}, 1000);
     export const configure = (config, { cores }) => ({ numCores: cores });
     export default ({ cores }) => { if (cores.length !== 2) throw new Error("one core") }`,
    );
    expect(run(["two.mjs,cores=2"], [...command, guestPath("hello")])).toMatchObject({
      status: 0,
      stderr: "",
    });
  },
);

test("a sleeping guest is waited for while a plugin is live", () => {
  file(
    "live.mjs",
    `export default () => {
       const handle = { isLive: true, close: () => console.error("live at the end:", handle.isLive) };
       setTimeout(() => { handle.isLive = false }, 400);
       return handle;
     }`,
  );
  const { stderr } = run(["live.mjs"], [guestPath("sleep"), "--budget", "none"]);
  expect(stderr).toContain("live at the end: false");
});
