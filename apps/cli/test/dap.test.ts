import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { guestPath } from "@lince/guests";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { expect, test } from "vitest";
import { launch, lince, PATIENTLY, scratchFolder } from "./support/command.js";

const file = scratchFolder();

/** The command, with Microsoft's client at the other end of its stdin and stdout. */
async function serve(...flags) {
  const command = launch(["dap", ...flags]);
  const client = new DebugClient("", "", "lince");
  client.defaultTimeout = 100_000;
  client.connect(command.child.stdout, command.child.stdin);
  let printed = "";
  client.on("output", ({ body }) => {
    printed += body.output;
  });
  await client.initializeRequest();
  async function start(configuration, event = "stopped") {
    const heard = client.waitForEvent(event);
    await client.launchRequest(configuration);
    await client.configurationDoneRequest();
    return (await heard).body;
  }
  const evaluate = async (expression) => (await client.evaluateRequest({ expression })).body.result;
  return { ...command, client, start, evaluate, printed: () => printed };
}

test("a launch takes the command's flags, after those of dap itself", async () => {
  const { client, start, printed, exitCode } = await serve("--cores", "2");
  copyFileSync(guestPath("smp"), file("my app.elf"));
  const args = ["--soc", "leon3", "--ex", "until main", "--save", "end.snapshot"];
  const { threadId } = await start({ program: "my app.elf", cwd: dirname(file("my app.elf")), args });
  expect((await client.stackTraceRequest({ threadId })).body.stackFrames[0].name).toBe("main");
  await Promise.all([client.waitForEvent("terminated"), client.continueRequest({ threadId })]);
  expect(printed()).toContain("cores: 2");
  await client.disconnectRequest();
  expect([await exitCode, existsSync(file("end.snapshot"))]).toEqual([0, true]);
});

test("a launch that fails says why, and another can follow", async () => {
  const { client, start, seen } = await serve();
  const program = guestPath("hello");
  for (const [configuration, cause] of [
    [{}, 'launch needs "program"'],
    [{ program: "absent.elf" }, /absent\.elf.*no such file/],
    [{ program: file("text.elf", "hello") }, "text.elf"],
    [{ program, cwd: file("absent") }, "there is no folder"],
    [{ program, args: ["--corse", "2"] }, /in args: unknown option '--corse'.*--cores/],
    [{ program, args: ["--cores", "two"] }, "in args: option '--cores <n>' argument 'two' is invalid"],
    [{ program, args: ["--help"] }, "unknown option '--help'"],
    [{ program, args: ["--cores", 9] }, "cores"],
    [{ program, args: ["--plugin", "./absent.js"] }, "cannot find the plugin"],
  ])
    await expect(client.launchRequest(configuration)).rejects.toThrow(cause);
  expect(await start({ program }, "exited")).toEqual({ exitCode: 0 });
  expect(seen.stderr).toBe("");
});

test("restart reads a rebuilt image, and a broken one leaves the guest where it was", async () => {
  const { client, start, evaluate, printed } = await serve();
  const program = file("rebuilt.elf");
  copyFileSync(guestPath("spin"), program);
  await start({ program, stopOnEntry: true });
  await client.setFunctionBreakpointsRequest({ breakpoints: [{ name: "square" }] });
  file("rebuilt.elf", "half written");
  await Promise.all([
    client.waitForEvent("stopped"),
    expect(client.restartRequest({})).rejects.toThrow("stays where it was"),
  ]);
  expect(await evaluate("counter")).toBe("0");
  copyFileSync(guestPath("calls"), program);
  await Promise.all([client.waitForEvent("stopped"), client.restartRequest({})]);
  await Promise.all([client.waitForEvent("stopped"), client.continueRequest({ threadId: 1 })]);
  expect([await evaluate("side"), printed()]).toEqual(["7", expect.stringContaining("has been rebuilt")]);
});

test("what a plugin prints goes to the editor's console, and its timers do not keep the process", async () => {
  const { child, start, printed, seen, exitCode } = await serve();
  const plugin = file(
    "noisy.mjs",
    'console.log("loaded"); export default () => { setInterval(() => {}, 100); process.stdout.write("applied\\n"); };',
  );
  const args = ["--plugin", plugin, "--uart", `0=file:${file("uart.txt")}`];
  await start({ program: guestPath("spin"), args }, "continued");
  await expect.poll(() => readFileSync(file("uart.txt"), "utf8"), PATIENTLY).toBe("Spinning\n");
  child.stdin.end();
  expect([await exitCode, printed()]).toEqual([0, "loaded\napplied\n"]);
  expect(seen.stdout).toMatch(/^(Content-Length: \d+\r\n\r\n\{[^\n]*\})+$/);
});

test.each([
  ["hook", 'emu.hook("main", () => { throw new Error("oh dear"); });'],
  ["timer", 'emu.hook("main", () => { setTimeout(() => { throw new Error("oh dear"); }); });'],
])("a plugin's %s that throws is named, and ends the session", async (name, code) => {
  const { client, start, printed, exitCode } = await serve();
  const plugin = file(`${name}.mjs`, `export default (emu) => { ${code} };`);
  await start({ program: guestPath("spin"), args: ["--plugin", plugin] }, "terminated");
  expect(printed()).toMatch(/the plugin .* failed: oh dear/);
  await client.disconnectRequest();
  expect(await exitCode).toBe(0);
});

test("a malformed message is named on stderr, and shows in the exit code", () => {
  const { status, stderr } = lince(["dap"], { input: "Content-Length: 2\r\n\r\n{]" });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^\[lince-emu\] error: the message "\{\]" is not JSON.*\n$/),
  ]);
});
