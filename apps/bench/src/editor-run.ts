/** Debugs a program as an editor does, and prints as JSON how many milliseconds each stop took to show. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable, Writable } from "node:stream";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import type { EditorRun } from "./measurements/editor.js";

const { command, steps }: EditorRun = JSON.parse(process.argv[2]);

class Editor extends DebugClient {
  constructor(from: Readable, to: Writable) {
    super("", "", "lince");
    this.connect(from, to);
  }

  /** Makes a request, and then asks of the stop what VS Code does. Gives its thread. */
  async stopAfter(request: string, args: object, wanted: string): Promise<number> {
    const [[{ body }]] = await Promise.all([once(this, "stopped"), this.send(request, args)]);
    if (body.reason !== wanted) throw new Error(`${request} ended with "${body.description}"`);
    await this.threadsRequest();
    const { stackFrames } = (await this.stackTraceRequest({ threadId: body.threadId, levels: 20 })).body;
    const { scopes } = (await this.scopesRequest({ frameId: stackFrames[0].id })).body;
    await this.variablesRequest({ variablesReference: scopes[0].variablesReference });
    return body.threadId;
  }
}

let started = performance.now();
const child = spawn(command[0], command.slice(1), { stdio: ["pipe", "pipe", "inherit"] });
const editor = new Editor(child.stdout, child.stdin);
editor.on("terminated", () => {
  throw new Error("the guest ended before it had stopped at Init or main, and taken its steps");
});
await editor.initializeRequest();
await editor.launchRequest({});
await editor.setFunctionBreakpointsRequest({ breakpoints: [{ name: "Init" }, { name: "main" }] });
let threadId = await editor.stopAfter("configurationDone", {}, "function breakpoint");
const times = [performance.now() - started];
while (times.length <= steps) {
  started = performance.now();
  threadId = await editor.stopAfter("stepIn", { threadId }, "step");
  times.push(performance.now() - started);
}
child.stdin.end();
console.log(JSON.stringify(times));
