import { expect, test } from "vitest";
import { open } from "./support.js";

const valuesOf = (variables) =>
  Object.fromEntries(Object.values(variables).map(({ name, value }) => [name, value]));

test("locals and globals open, and each has an expression that names it", async () => {
  const editor = await open("values-O0", { at: "integrate" });
  expect(valuesOf(await editor.variables(await editor.find(["Locals"])))).toMatchObject({
    dt: "0.5",
    n: "10",
    calls: "0",
  });
  const name = await editor.find(["Globals", "g", "next", "name"]);
  expect(name).toMatchObject({
    value: '"second"',
    type: "char [8]",
    evaluateName: "g.next->name",
    indexedVariables: 8,
  });
  expect((await editor.find(["Globals", "g2", "next"])).variablesReference).toBe(0);
  expect((await editor.find(["Globals", "count"])).value).toBe("12");
  expect(valuesOf(await editor.variables(await editor.find(["Locals"]), { format: { hex: true } })).n).toBe(
    "0xa",
  );
});

test("an array comes a part at a time", async () => {
  const editor = await open("values-O0", { at: "mk" });
  const buffer = await editor.find(["Globals", "buf"]);
  expect(Object.keys(await editor.variables(buffer, { filter: "indexed", start: 298, count: 5 }))).toEqual([
    "[298]",
    "[299]",
  ]);
  expect(await editor.variables(buffer, { filter: "named" })).toEqual({});
  const huge = await editor.ask("evaluate", { expression: "*buf@5000" });
  expect((await editor.variables(huge))["…"].value).toBe("4000 more");
});

test("an object shows its real class, and its base opens to the base alone", async () => {
  const editor = await open("names-O0", { at: "run" });
  const members = await editor.variables(await editor.find(["Locals", "p"]));
  expect((await editor.find(["Locals", "p"])).type).toContain("Gyro");
  expect(Object.keys(await editor.variables(members["<fsw::Base>"]))).not.toContain("<fsw::Base>");
});

test("the expression of each member of an object names that member, or stands in for it", async () => {
  const editor = await open("names-O0", { at: "run" });
  const members = Object.values(await editor.variables(await editor.find(["Locals", "p"])));
  const inherited = await Promise.all(members.slice(0, 2).map((base) => editor.variables(base)));
  for (const { name, evaluateName, value } of [...members.slice(2), ...inherited.flatMap(Object.values)])
    expect(await editor.evaluate(evaluateName)).toEqual(
      name.startsWith("_vptr") ? expect.any(String) : value,
    );
});

test.each(["values-O0", "values-O2"])(
  "in %s, variables are set, and the guest goes on with them",
  async (guest) => {
    const editor = await open(guest, { at: "fact" });
    expect(await editor.set(["Locals", "n"], "1 + 2")).toBe("3");
    expect(await editor.set(["Globals", "g", "h", "delta"], "-7")).toBe("-7");
    expect(await editor.evaluate("g.h.apid")).toBe("683");
    expect(await editor.set(["Globals", "mat", "[1]", "[2]"], "9")).toBe("9");
    expect((await editor.ask("setExpression", { expression: "g.mode", value: "SAFE" })).value).toBe("SAFE");
    await expect(editor.set(["Locals", "n"], "nope")).rejects.toThrow("nope");
    await editor.move("stepOut");
    expect(editor.output.console).toContain("fact returned 6");
  },
);

test("a change in the past says that the future is dropped", async () => {
  const editor = await open("values-O0", { at: "fact" });
  await editor.move("stepBack");
  const invalidated = editor.waitForEvent("invalidated");
  await editor.set(["Globals", "sink"], "1");
  expect((await invalidated).body.areas).toEqual(["variables"]);
  expect(editor.output.console).toContain("The recorded future is dropped");
});

test("registers are decoded and set", async () => {
  const editor = await open("values-O0", { at: "integrate" });
  expect((await editor.find(["Registers", "psr"])).value).toMatch(/^0x\w{8} {2}.*PIL=\d+ EF S/);
  expect(await editor.set(["Registers", "l3"], "0x00000010  0")).toBe("0x00000010  16");
  expect(await editor.set(["Registers", "Floating point", "d2"], "2.5")).toBe("2.5");
  const [, caller] = await editor.frames();
  expect(await editor.find(["Registers", "g1"], caller)).toBeUndefined();
});

test("devices' registers are decoded, and set whole or by a field", async () => {
  const editor = await open("calls", { at: "square" });
  const timers = Object.keys(await editor.variables(await editor.find(["Devices"]))).find((name) =>
    /GPTIMER/.test(name),
  );
  const control = ["Devices", timers, "control[0]"];
  expect(await editor.set(["Devices", timers, "reload[0]"], "1234")).toBe("0x000004d2");
  const before = valuesOf(await editor.variables(await editor.find(control)));
  expect(before.enable).toBe("1");
  await editor.set([...control, "enable"], "0");
  expect(valuesOf(await editor.variables(await editor.find(control)))).toEqual({ ...before, enable: "0" });
  await expect(editor.set([...control, "enable"], "2")).rejects.toThrow("enable is at most 1");
  await expect(editor.set(["Devices", timers], "2")).rejects.toThrow("cannot be set");
});

test("what was given out before a move is refused after it", async () => {
  const editor = await open("values-O0", { at: "fact" });
  const [frame, locals] = [await editor.top(), await editor.find(["Locals"])];
  await editor.move("next");
  await editor.find(["Locals"]);
  await expect(editor.variables(locals)).rejects.toThrow("is out of date: the guest has moved");
  await expect(editor.ask("scopes", { frameId: frame.id })).rejects.toThrow("is out of date");
  await expect(editor.evaluate("n", "hover", { id: 999 })).rejects.toThrow("there is no frame 999");
  await expect(editor.variables({ variablesReference: -1 })).rejects.toThrow(
    "there is no variablesReference -1",
  );
});

test("a hover and a watch see their frame, and call no function", async () => {
  const editor = await open("values-O0", { at: "fact" });
  await editor.runTo("fact");
  const [inner, outer] = await editor.frames();
  expect([
    await editor.evaluate("n", "hover", inner),
    await editor.evaluate("n * 2", "watch", outer),
  ]).toEqual(["11", "24"]);
  await expect(editor.evaluate("helper(1)", "hover")).rejects.toThrow(/call/);
  expect(await editor.evaluate("helper(1)", "repl")).toBe("$1: helper(1) = 2");
});

test("the console takes the terminal debugger's commands, and expressions", async () => {
  const editor = await open("values-O0", { at: "integrate" });
  const type = (line) => editor.evaluate(line, "repl");
  expect(await type("print/x n")).toBe("$1: n = 0xa");
  expect(await type("gain = 4")).toBe("$2: gain = 4");
  expect(await type("up")).toContain("main");
  for (const expression of ["r", "r * 2", "f(2)", "v.x", "sizeof(r)", "-r"])
    expect(await type(expression)).toContain(`: ${expression} = `);
  expect(await type("p *names")).toContain(": *names = ");
  expect(await type("info locals")).toContain("r = ");
  expect(await type("if 1\necho yes\nend")).toBe("yes");
  await expect(type("bakctrace")).rejects.toThrow("Did you mean backtrace?");
  expect(await type("help")).toContain("send [TEXT]");
  const printed = await editor.ask("evaluate", { expression: "g.h", context: "repl" });
  expect((await editor.variables(printed)).apid.value).toBe("683");

  await type("display g.mode");
  await editor.move("evaluate", { expression: "until fact", context: "repl" });
  expect([(await editor.top()).name, (await editor.find(["Locals", "g.mode"])).value]).toEqual([
    "fact",
    "SCIENCE",
  ]);
  expect(await editor.until("exited", "evaluate", { expression: "quit 4", context: "repl" })).toEqual({
    exitCode: 4,
  });
});

test("commands work while the guest runs, and a loop of them can be paused", async () => {
  const editor = await open("spin", { at: "main" });
  const type = (expression) => editor.ask("evaluate", { expression, context: "repl" });
  await editor.ask("continue");
  expect((await type("counter")).result).toMatch(/counter = \d+/);
  await expect(type("next")).rejects.toThrow("pause it first");
  await editor.move("evaluate", { expression: "tbreak spin.c:8", context: "repl" });
  await type("while 1\nset $n = 1\nend");
  await editor.move("pause");
  expect((await editor.top()).name).toBe("main");
});

test.each([
  ["inte", "integrate", 4],
  ["back", "backtrace", 4],
  ["g.next->ti", "ticks", 2],
  ["break fa", "fact", 2],
  ["print ga", "gain", 2],
])("%s is completed to %s", async (text, label, length) => {
  const editor = await open("values-O0", { at: "integrate" });
  const { targets } = await editor.ask("completions", { text: `${text} rest`, column: text.length + 1 });
  expect(targets).toContainEqual({ label, length });
});

test("memory is read up to where it ends, and written", async () => {
  const editor = await open("values-O0", { at: "main" });
  const { memoryReference } = await editor.find(["Globals", "g", "name"]);
  await editor.ask("writeMemory", { memoryReference, offset: 1, data: btoa("ir") });
  expect(atob((await editor.ask("readMemory", { memoryReference, count: 4 })).data)).toBe("giro");
  const atEnd = await editor.ask("readMemory", { memoryReference: "0x40fffffd", count: 100 });
  expect([atob(atEnd.data).length, atEnd.unreadableBytes]).toEqual([3, 97]);
  await expect(editor.ask("writeMemory", { memoryReference: "0xe0000000", data: "AA==" })).rejects.toThrow(
    "nothing can be written",
  );
  await expect(editor.ask("readMemory", { memoryReference: "g", count: 1 })).rejects.toThrow(
    "g is no address",
  );
});

test("disassembly has as many instructions as are asked for, with names and lines", async () => {
  const editor = await open("values-O0", { at: "main" });
  const around = async (memoryReference) =>
    (await editor.ask("disassemble", { memoryReference, instructionOffset: -1, instructionCount: 3 }))
      .instructions;
  const [, first] = await around((await editor.ask("evaluate", { expression: "main" })).memoryReference);
  expect(first).toMatchObject({
    symbol: "main",
    instruction: expect.stringMatching(/^save/),
    location: { name: "values.c" },
  });
  expect((await around("0xe0000000")).map(({ presentationHint }) => presentationHint)).toEqual(
    Array(3).fill("invalid"),
  );
});
