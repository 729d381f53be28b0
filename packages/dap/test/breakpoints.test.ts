import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { lineOf, open, sourceOf } from "./support.js";

const VALUES = "stops/values.c";
const IN_LOOP = lineOf(VALUES, "buf[i] = c");

test("a line's breakpoint moves to code, says why it cannot be set, and goes with the next set", async () => {
  const editor = await open("values-O0");
  const declaration = lineOf(VALUES, "static int calls");
  const set = await editor.breakAt(
    VALUES,
    { line: declaration },
    { line: 999 },
    { line: IN_LOOP, condition: "i ==" },
    { line: IN_LOOP, hitCondition: "== 0" },
  );
  expect(set.map(({ verified }) => verified)).toEqual([true, false, false, false]);
  expect(set[3].message).toContain("counted from 1");
  expect([set[0].line, set[1].message]).toEqual([
    declaration + 1,
    expect.stringContaining("no code from line 999"),
  ]);
  expect(await editor.move("continue")).toMatchObject({
    reason: "breakpoint",
    hitBreakpointIds: [set[0].id],
  });
  await editor.breakAt(VALUES);
  expect((await editor.move("reverseContinue")).description).toBe("start of history");
  expect((await editor.breakAt("programs/spin.c", { line: 8 }))[0].message).toContain("no line of spin.c");
});

test.each([
  [{ condition: "i % 4 == 3" }, ["3", "7"]],
  [{ hitCondition: "3" }, ["2", "3"]],
  [{ hitCondition: "> 3" }, ["3", "4"]],
  [{ hitCondition: "== 3" }, ["2"]],
])("%j stops at %j", async (options, expected) => {
  const editor = await open("values-O0");
  await editor.ask("setFunctionBreakpoints", { breakpoints: [{ name: "mk" }] });
  const seen = [];
  while (seen.length < 2) {
    // An editor sends it again whenever another in its file changes.
    await editor.breakAt(VALUES, { line: IN_LOOP, ...options });
    if ((await editor.move("continue")).reason !== "breakpoint") break;
    seen.push(await editor.evaluate("i"));
  }
  expect(seen).toEqual(expected);
});

test("a log point prints and goes on", async () => {
  const editor = await open("values-O0");
  await editor.breakAt(VALUES, { line: IN_LOOP, condition: "i < 2", logMessage: "i={i} {g.mode} {nope}" });
  await editor.runTo("mk");
  expect(editor.output.console).toMatch(/^i=0 SCIENCE <.*nope.*>\ni=1 SCIENCE <.*>\n$/);
});

test("functions and instructions stop, either way", async () => {
  const editor = await open("names-O2", { at: "main" });
  const { breakpoints } = await editor.ask("setFunctionBreakpoints", {
    breakpoints: [{ name: "over(double)" }, { name: "nope" }],
  });
  expect(breakpoints).toMatchObject([{ verified: true, line: 27 }, { message: "no function is named nope" }]);
  const { instructionPointerReference: start } = await editor.top();
  await editor.ask("setInstructionBreakpoints", {
    breakpoints: [{ instructionReference: start, offset: 4 }],
  });
  expect((await editor.move("continue")).reason).toBe("instruction breakpoint");
  expect((await editor.move("continue")).reason).toBe("function breakpoint");
  expect((await editor.move("reverseContinue")).reason).toBe("instruction breakpoint");
  expect(Number((await editor.top()).instructionPointerReference)).toBe(Number(start) + 4);
});

async function watch(editor, path, accessType) {
  const { variablesReference } = await editor.find(path.slice(0, -1));
  const info = await editor.ask("dataBreakpointInfo", { variablesReference, name: path.at(-1) });
  await editor.ask("setDataBreakpoints", { breakpoints: [{ dataId: info.dataId, accessType }] });
  return info;
}

test("a global's member is watched, and outlasts a restart", async () => {
  const editor = await open("values-O0", { at: "main" });
  expect(await watch(editor, ["Globals", "g", "ticks"])).toMatchObject({
    description: "g.ticks",
    canPersist: true,
  });
  await editor.move("restart");
  expect(await editor.move("continue")).toMatchObject({
    reason: "data breakpoint",
    text: expect.stringContaining("Old value = -5000000000"),
  });
});

test("a read is watched", async () => {
  const editor = await open("values-O0", { at: "main" });
  await watch(editor, ["Globals", "sink"], "read");
  expect((await editor.move("continue")).text).toContain("read sink");
});

test("a local's watchpoint goes with its frame, and the editor hears of that", async () => {
  const editor = await open("values-O0", { at: "integrate" });
  await editor.breakAt(VALUES, { line: lineOf(VALUES, "g.ticks = t") });
  await editor.move("continue");
  expect((await watch(editor, ["Locals", "acc"])).canPersist).toBe(false);
  const { breakpoint } = await editor.until("breakpoint", "continue");
  expect(breakpoint).toMatchObject({ verified: false, message: "the debugger has removed it" });
});

test("bytes and devices' registers are watched, and a constant is not", async () => {
  const editor = await open("values-O0", { at: "main" });
  expect((await editor.ask("dataBreakpointInfo", { name: "1 + 2" })).dataId).toBeNull();
  const { dataId } = await editor.ask("dataBreakpointInfo", {
    name: "0x80000100",
    asAddress: true,
    bytes: 4,
  });
  await editor.ask("setDataBreakpoints", { breakpoints: [{ dataId }] });
  expect((await editor.move("continue")).reason).toBe("data breakpoint");
  expect(editor.output.stdout).toBe("h");
});

test("traps stop by kind, level and type", async () => {
  const editor = await open("calls", { at: "main" });
  const catching = async (filters, ...filterOptions) =>
    (await editor.ask("setExceptionBreakpoints", { filters, filterOptions })).breakpoints;
  await catching(["interrupt"]);
  expect((await editor.move("continue")).reason).toBe("exception");
  expect(await editor.ask("exceptionInfo", { threadId: 1 })).toMatchObject({
    breakMode: "always",
    description: expect.stringContaining("trap 0x18"),
  });
  await catching(["fault"], { filterId: "trap", condition: "6" }, { filterId: "interrupt", condition: "3" });
  expect((await editor.move("continue")).description).toBe("window_underflow");
  expect((await catching(["trap", "nope", "packet"])).map(({ verified }) => verified)).toEqual([
    false,
    false,
    true,
  ]);
});

test("the exit can be stopped at and gone back from, and going on from it ends", async () => {
  const editor = await open("exit-3");
  await editor.ask("setExceptionBreakpoints", { filters: ["exit"] });
  expect((await editor.move("continue")).description).toBe("exited with status 3");
  await editor.ask("setFunctionBreakpoints", { breakpoints: [{ name: "main" }] });
  expect((await editor.move("reverseContinue")).reason).toBe("function breakpoint");
  await editor.move("continue");
  expect(await editor.until("exited", "continue")).toEqual({ exitCode: 3 });
});

test("a breakpoint can be set while the guest runs", async () => {
  const editor = await open("spin");
  await editor.ask("continue");
  const source = { path: sourceOf("programs/spin.c") };
  const stop = await editor.move("setBreakpoints", { source, breakpoints: [{ line: 8 }] });
  expect([stop.reason, await editor.where()]).toEqual(["breakpoint", ["main", 8]]);
});

test("a copy of a source is taken for it only when it is mapped", async () => {
  const folder = mkdtempSync(join(tmpdir(), "lince o'dap "));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "values.c");
  cpSync(sourceOf(VALUES), path);
  const request = { source: { path }, breakpoints: [{ line: IN_LOOP }] };

  const lost = await open("values-O0", { sources: {}, at: "main" });
  expect((await lost.ask("setBreakpoints", request)).breakpoints[0].message).toMatch(
    /built from packages.*--source-map/,
  );
  const { source } = await lost.top();
  expect(source).toEqual({ name: "values.c", path: "packages/guests/stops/values.c", sourceReference: 1 });
  await expect(lost.ask("source", { source, sourceReference: 1 })).rejects.toThrow("is not on this machine");
  expect(await lost.variables(await lost.find(["Locals"]))).not.toEqual({});

  const mapped = await open("values-O0", { sources: { remaps: [["packages/guests/stops", folder]] } });
  await mapped.ask("setBreakpoints", request);
  await mapped.move("continue");
  expect(await mapped.top()).toMatchObject({ source: { path }, line: IN_LOOP });
});
