import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { fileURLToPath } from "node:url";
import { Debugger } from "@lince/debugger";
import { Sources } from "@lince/debugger/sources";
import { guestPath } from "@lince/guests";
import { Emulator } from "@lince/runtime";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { onTestFinished } from "vitest";
import { Adapter } from "../src/index.js";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

export const sourceOf = (file) => join(ROOT, "packages/guests", file);

/** The number of the first line of a guest's source that holds this text. */
export const lineOf = (file, text) =>
  readFileSync(sourceOf(file), "utf8")
    .split("\n")
    .findIndex((line) => line.includes(text)) + 1;

/** In place of the command: `program` is one of our guests, and `args` holds only the number of cores. */
const opener =
  (sourceOptions) =>
  async ({ program, args: [cores = 1] }, { pane, rest }, use) => {
    const emulator = Emulator.create({ numCores: Number(cores) }).value;
    emulator.setCharacterDevice(pane);
    const loaded = emulator.loadElf(guestPath(program));
    if (!loaded.ok) throw new Error(loaded.message);
    const target = new Debugger(emulator, { rest, expectsInput: () => pane.isStarved });
    await use({ target, sources: new Sources(sourceOptions) }, []);
  };

/** Microsoft's client, with short ways to do what an editor does at each stop. */
class Editor extends DebugClient {
  output = { console: "", stdout: "", stderr: "" };
  problems = [];
  stopped;
  input = new PassThrough();

  constructor(sourceOptions) {
    super("", "", "lince");
    this.defaultTimeout = 100_000;
    const output = new PassThrough();
    this.connect(output, this.input);
    this.served = new Adapter(opener(sourceOptions), (problem) => this.problems.push(problem)).serve(
      this.input,
      output,
    );
    this.on("output", ({ body }) => {
      this.output[body.category] += body.output;
    });
    this.on("stopped", ({ body }) => {
      this.stopped = body;
    });
  }

  async ask(command, args = {}) {
    return (await this.send(command, args)).body;
  }

  /** Gives the body of the event that a request leads to. */
  async until(event, command, args = {}) {
    const heard = new Promise((resolve) => this.once(event, resolve));
    await this.send(command, { threadId: this.stopped?.threadId, ...args });
    return (await heard).body;
  }

  move(command, args) {
    return this.until("stopped", command, args);
  }

  async frames(threadId = this.stopped.threadId) {
    return (await this.ask("stackTrace", { threadId })).stackFrames;
  }

  async top() {
    return (await this.frames())[0];
  }

  async where() {
    const { name, line } = await this.top();
    return [name, line];
  }

  async variables({ variablesReference }, paging = {}) {
    const { variables } = await this.ask("variables", { variablesReference, ...paging });
    return Object.fromEntries(variables.map((variable) => [variable.name, variable]));
  }

  /** A scope, or the variable that the names lead to in it. */
  async find([scope, ...names], frame) {
    const { scopes } = await this.ask("scopes", { frameId: (frame ?? (await this.top())).id });
    let found = scopes.find(({ name }) => name === scope);
    for (const name of names) found = (await this.variables(found))[name];
    return found;
  }

  async set(path, value, frame) {
    const { variablesReference } = await this.find(path.slice(0, -1), frame);
    return (await this.ask("setVariable", { variablesReference, name: path.at(-1), value })).value;
  }

  async evaluate(expression, context = "watch", frame = undefined) {
    const frameId = (frame ?? (await this.top())).id;
    return (await this.ask("evaluate", { expression, context, frameId })).result;
  }

  async breakAt(file, ...breakpoints) {
    return (await this.ask("setBreakpoints", { source: { path: sourceOf(file) }, breakpoints })).breakpoints;
  }

  async runTo(name) {
    await this.ask("setFunctionBreakpoints", { breakpoints: [{ name }] });
    await this.move("continue");
    await this.ask("setFunctionBreakpoints", { breakpoints: [] });
  }
}

export function connect(sourceOptions = { folders: [ROOT] }) {
  const editor = new Editor(sourceOptions);
  onTestFinished(() => {
    editor.input.end();
    return editor.served;
  });
  return editor;
}

/** Stopped at the entry, or in a function. */
export async function open(program, { cores = 1, at, sources, ...launch } = {}) {
  const editor = connect(sources);
  await editor.initializeRequest();
  await editor.until("initialized", "launch", { program, args: [cores], stopOnEntry: true, ...launch });
  await editor.move("configurationDone");
  if (at) await editor.runTo(at);
  return editor;
}
