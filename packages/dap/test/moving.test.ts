import { expect, test } from "vitest";
import { connect, lineOf, open, sourceOf } from "./support.js";

const CALLS = "debug-info/calls.c";
const at = (name, comment) => [name, lineOf(CALLS, comment)];
const BY_INSTRUCTION = { granularity: "instruction" };

test("steps go by line: over, in, out and back", async () => {
  const editor = await open("calls", { at: "main" });
  const after = async (command) => [(await editor.move(command)).reason, ...(await editor.where())];
  expect(await after("next")).toEqual(["step", ...at("main", "line 2")]);
  expect(await after("stepIn")).toEqual(["step", ...at("square", "in square")]);
  expect((await after("stepOut"))[1]).toBe("main");
  expect(editor.output.console).toBe("$1: square returned 49\n");
  expect(await after("next")).toEqual(["step", ...at("main", "line 3")]);
  await editor.move("next");
  expect(await editor.evaluate("total")).toBe("50");
  expect(await after("stepBack")).toEqual(["step", ...at("main", "line 3")]);
  expect(await editor.evaluate("total")).toBe("0");
  expect(await after("stepIn")).toEqual(["step", ...at("tally [inlined]", "in tally")]);
});

test("steps go by instruction, either way", async () => {
  const editor = await open("values-O0", { at: "integrate" });
  const pc = async () => Number((await editor.top()).instructionPointerReference);
  const start = await pc();
  await editor.move("stepIn", BY_INSTRUCTION);
  await editor.move("next", BY_INSTRUCTION);
  expect(await pc()).toBe(start + 8);
  await editor.move("stepBack", BY_INSTRUCTION);
  expect(await pc()).toBe(start + 4);
});

test("a running guest is paused, and until then takes no step and shows no frames", async () => {
  const editor = await open("spin", { at: "main" });
  await editor.until("continued", "continue");
  for (const command of ["next", "continue", "stackTrace"])
    await expect(editor.ask(command, { threadId: 1 })).rejects.toThrow("pause it first");
  expect((await editor.ask("threads")).threads).toEqual([{ id: 1, name: "core 0" }]);
  expect(await editor.move("pause")).toMatchObject({ reason: "pause", threadId: 1, allThreadsStopped: true });
});

test("a step that cannot be taken fails, and moves nothing", async () => {
  const editor = await open("calls");
  const { id } = await editor.top();
  await expect(editor.ask("stepOut", { threadId: 1 })).rejects.toThrow("has no caller");
  await expect(editor.ask("next", { threadId: 7 })).rejects.toThrow("there is no thread 7");
  expect((await editor.top()).id).toBe(id);
});

test("a backtrace goes through an interrupt, and comes a part at a time", async () => {
  const editor = await open("calls", { at: "count_tick" });
  const names = (await editor.frames()).map(({ name }) => name);
  expect(names.slice(names.findIndex((name) => name.endsWith("[trap handler]")))).toContain("main");
  const part = await editor.ask("stackTrace", { threadId: 1, startFrame: 1, levels: 1 });
  expect([part.stackFrames.map(({ name }) => name), part.totalFrames > 2]).toEqual([[names[1]], true]);
});

test("each core is a thread, with its own frames, registers and steps", async () => {
  const editor = await open("smp", { cores: 2 });
  expect((await editor.ask("threads")).threads.map(({ name }) => name)).toEqual([
    "core 0",
    "core 1 (powered-down)",
  ]);
  await editor.ask("setFunctionBreakpoints", {
    breakpoints: [{ name: "work", condition: "$asr17 >> 28 == 1" }],
  });
  expect((await editor.move("continue")).threadId).toBe(2);
  const [other] = await editor.frames(1);
  expect(await editor.evaluate("$asr17 >> 28", "watch", other)).toBe("0");
  await editor.set(["Registers", "g5"], "77", other);
  expect([await editor.evaluate("$g5", "watch", other), await editor.evaluate("$g5")]).toEqual(["77", "0"]);
  expect((await editor.move("stepIn", { threadId: 1, ...BY_INSTRUCTION })).threadId).toBe(1);
  expect((await editor.top()).instructionPointerReference).not.toBe(other.instructionPointerReference);
  expect((await editor.move("stepBack", { threadId: 2, ...BY_INSTRUCTION })).threadId).toBe(2);
});

test.each([1, 2])("a kernel's tasks are the threads, on %i cores", async (cores) => {
  const editor = await open("kernel-tour", { cores, at: "work_masked" });
  await editor.move("evaluate", { expression: "goto 100ms", context: "repl" });
  const { threads } = await editor.ask("threads");
  const named = (start) => threads.find(({ name }) => name.startsWith(start));
  expect(threads.filter(({ name }) => name.includes("on core"))).toHaveLength(cores);
  expect(threads.find(({ id }) => id === editor.stopped.threadId).name).toContain("on core");
  expect(named("WANT").name).toMatch(/waits for .*LOCK/);

  const frames = await editor.frames(named("WANT").id);
  const own = frames.find(({ name }) => name === "await_lock");
  expect(await editor.evaluate("frame", "repl", own)).toContain("await_lock");
  expect((await editor.find(["Registers", "pc"], own)).value).toContain("await_lock+");
  await expect(editor.ask("next", { threadId: named("WANT").id })).rejects.toThrow("WANT is not on a core");
  expect((await editor.move("stepOut", { threadId: named("WORK").id })).threadId).toBe(named("WORK").id);
  await editor.ask("setFunctionBreakpoints", { breakpoints: [{ name: "read_mail" }] });
  expect((await editor.move("reverseContinue")).threadId).toBe(named("READ").id);
});

test("a kernel that has not started says that it has no tasks", async () =>
  expect(await (await open("kernel-tour")).evaluate("info tasks", "repl")).toBe("No tasks."));

test("a crash stops at its cause, with the diagnosis", async () => {
  const editor = await open("crash");
  const { reason, text } = await editor.move("continue");
  expect([reason, (await editor.top()).name]).toEqual(["exception", "read_word"]);
  expect(text).toMatch(/^This instruction crashes, with trap 0x07/);
  expect(await editor.ask("exceptionInfo", { threadId: 1 })).toEqual({
    exceptionId: "crashed",
    description: text,
    breakMode: "unhandled",
  });
  await editor.move("stepBack");
  await expect(editor.ask("exceptionInfo", { threadId: 1 })).rejects.toThrow("has not stopped at a trap");
});

test("who wrote this goes back to the write", async () => {
  const editor = await open("calls", { at: "split" });
  const frameId = (await editor.top()).id;
  await expect(editor.ask("whoWrote", { expression: "nope", frameId })).rejects.toThrow("nope");
  expect((await editor.move("whoWrote", { expression: "total", frameId })).description).toBe("last write");
  expect(await editor.where()).toEqual(at("tally [inlined]", "later in tally"));
  expect(editor.output.console).toContain("is the last to write to total: it stores 0x32");
});

test("lines may count from 0", async () => {
  const editor = connect();
  await editor.initializeRequest({ adapterID: "lince", linesStartAt1: false, columnsStartAt1: false });
  await editor.ask("launch", { program: "calls" });
  const line = lineOf(CALLS, "line 2") - 1;
  expect(await editor.breakAt(CALLS, { line })).toMatchObject([{ line }]);
  await editor.move("configurationDone");
  expect(await editor.top()).toMatchObject({ line, column: 0, source: { path: sourceOf(CALLS) } });
  expect(await editor.evaluate("frame", "repl")).toContain(`calls.c:${line + 1}`);
});
