import { floodOutput } from "@lince/guests";
import { expect, test } from "vitest";
import { connect, lineOf, open, sourceOf } from "./support.js";

const CALLS = "debug-info/calls.c";
const framed = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

test("a breakpoint is hit in the order of events that Microsoft's client expects", async () => {
  const editor = connect();
  await editor.hitBreakpoint({ program: "calls" }, { path: sourceOf(CALLS), line: lineOf(CALLS, "line 2") });
  expect(await editor.evaluate("total")).toBe("0");
});

test.each([
  ["hello", 0, "Hello from LEON!"],
  ["exit-3", 3, ""],
])("%s runs to its end, unless it is to stop on entry", async (program, exitCode, output) => {
  const editor = connect();
  const ends = Promise.all([editor.waitForEvent("exited"), editor.waitForEvent("terminated")]);
  await Promise.all([editor.configurationSequence(), editor.launch({ program })]);
  expect((await ends)[0].body).toEqual({ exitCode });
  expect(editor.output.stdout).toContain(output);
  expect(await editor.ask("threads")).toEqual({ threads: [] });
  await expect(editor.ask("continue")).rejects.toThrow("the guest has ended");
});

test("breakpoints that come before the launch wait for it", async () => {
  const editor = connect();
  await editor.initializeRequest();
  const [early] = await editor.breakAt(CALLS, { line: lineOf(CALLS, "line 2") });
  await editor.configurationDoneRequest();
  const changed = editor.waitForEvent("breakpoint");
  const stop = await editor.move("launch", { program: "calls" });
  expect([early.verified, (await changed).body.breakpoint.verified]).toEqual([false, true]);
  expect(stop.hitBreakpointIds).toEqual([early.id]);
});

test("with noDebug nothing stops, and a crash ends as the command's does", async () => {
  const editor = connect();
  await editor.launch({ program: "crash", noDebug: true });
  await editor.ask("setFunctionBreakpoints", { breakpoints: [{ name: "main" }] });
  expect(await editor.until("exited", "configurationDone")).toEqual({ exitCode: 5 });
  expect(editor.output.stderr).toContain("This instruction crashes");
});

test("restart starts from time zero, even while the guest runs, and keeps the breakpoints", async () => {
  const editor = await open("spin");
  await editor.ask("setFunctionBreakpoints", { breakpoints: [{ name: "main" }] });
  await editor.move("continue");
  await editor.ask("continue");
  expect((await editor.move("restart")).reason).toBe("entry");
  expect((await editor.move("continue")).reason).toBe("function breakpoint");
  expect(await editor.evaluate("counter")).toBe("0");
});

test("restart takes new settings", async () => {
  const editor = await open("spin");
  await editor.ask("setFunctionBreakpoints", { breakpoints: [{ name: "square" }] });
  await editor.move("restart", { arguments: { program: "calls", args: ["2"] } });
  expect((await editor.top()).name).toBe("square");
  expect((await editor.ask("threads")).threads).toHaveLength(2);
});

test("terminate ends a guest that runs, and disconnect the adapter", async () => {
  const editor = await open("spin");
  await editor.ask("continue");
  await editor.until("terminated", "terminate");
  expect(editor.stopped.reason).toBe("entry");
  await editor.disconnectRequest();
  await editor.served;
});

test("the guest's console is typed into by a request or a command", async () => {
  const editor = await open("echo-irq");
  await editor.ask("continue");
  await editor.ask("uartInput", { text: "año " });
  const type = async (expression) => (await editor.ask("evaluate", { expression, context: "repl" })).result;
  expect(await type("help send")).toContain("Type a line");
  await type("send two");
  await type("send");
  await editor.until("terminated", "uartInput", { text: "\x04" });
  expect(editor.output.stdout).toBe("año two\r\r");
});

test("for a terminal, the console comes as events of its own", async () => {
  const editor = await open("hello", { uartEvents: true });
  expect((await editor.until("uartOutput", "continue")).text).toContain("Hello");
  expect(editor.output.stdout).toBe("");
});

test("a guest that floods the console can be paused, and loses nothing", async () => {
  const editor = await open("flood");
  await editor.until("output", "continue");
  expect((await editor.move("pause")).reason).toBe("pause");
  expect(new TextDecoder().decode(floodOutput()).startsWith(editor.output.stdout)).toBe(true);
});

test("a flood goes on as the editor confirms it, and a pause needs no confirmation", async () => {
  const editor = await open("flood", { confirmsOutput: true });
  await editor.until("outputSent", "continue");
  await editor.until("outputSent", "outputShown");
  expect((await editor.move("pause")).reason).toBe("pause");
  expect(new TextDecoder().decode(floodOutput()).startsWith(editor.output.stdout)).toBe(true);
});

test.each([
  ["launch", { program: 5 }, '"program" is wrong. Invalid type: Expected string but received 5'],
  ["launch", { program: "hello", args: "--cores 2" }, '"args" is wrong'],
  ["launch", { program: "absent" }, "absent"],
  ["launch", { program: "[a](command:b)" }, "[a] (command:b)"],
  ["attach", {}, 'set "request" to "launch"'],
  ["initialize", { pathFormat: "uri" }, '"pathFormat" is wrong'],
  ["stackTrace", {}, '"threadId" is missing'],
  ["stackTrace", { threadId: 1 }, "no program has been launched"],
  ["restart", {}, "no program has been launched"],
  ["constructor", {}, "there is no request named constructor"],
])("%s with %j is refused, and a launch can follow", async (command, args, cause) => {
  const editor = connect();
  await expect(editor.ask(command, args)).rejects.toThrow(cause);
  await editor.launch({ program: "hello" });
  await expect(editor.ask("launch", { program: "hello" })).rejects.toThrow("launched already");
});

test.each([
  [framed("{nope"), 'the message "{nope" is not JSON'],
  [framed("null"), 'must have the type "request"'],
  [framed('{"type":"request","seq":1}'), "a seq and a command"],
  ["Content-Length: many\r\n\r\n", "must begin with its Content-Length"],
  ["Content-Length: 99999999999\r\n\r\n", "is too long"],
  ["hello\n", 'not "hello\\n'],
  ["x".repeat(5000), "must begin with its Content-Length"],
])("a malformed message is named, and the next is answered: %#", async (bytes, problem) => {
  const editor = connect();
  editor.input.write(bytes);
  expect(await editor.ask("threads")).toEqual({ threads: [] });
  expect(editor.problems[0]).toContain(problem);
  expect(editor.output.stderr).toContain(problem);
});

test("a message may come a byte at a time, but not in part", async () => {
  const editor = connect();
  const launch = { type: "request", seq: 1, command: "launch", arguments: { program: "hello", name: "año" } };
  const initialized = editor.waitForEvent("initialized");
  for (const byte of Buffer.from(framed(JSON.stringify(launch)))) editor.input.write(Buffer.of(byte));
  await initialized;
  editor.input.end("Content-Length: 9\r\n\r\n{");
  await editor.served;
  expect(editor.problems).toEqual(['the input ends within a message: "{"']);
});
