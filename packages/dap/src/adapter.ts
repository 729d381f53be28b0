import { messageOf } from "@lince/text";
import { DebugSession, Response } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import * as v from "valibot";
import { Client } from "./client.js";
import { Launcher, type Opener } from "./launcher.js";
import { MessageReader } from "./message-reader.js";
import { asNotice } from "./notice.js";
import { refuse } from "./refusal.js";
import { BREAKPOINTS } from "./requests/breakpoints.js";
import { EXPRESSIONS } from "./requests/expressions.js";
import { LIFECYCLE } from "./requests/lifecycle.js";
import { MEMORY } from "./requests/memory.js";
import { MOVING } from "./requests/moving.js";
import { THREADS } from "./requests/threads.js";
import { VARIABLES } from "./requests/variables.js";
import { endsWithin } from "./waiting.js";

const REQUESTS = new Map(
  Object.entries({
    ...LIFECYCLE,
    ...BREAKPOINTS,
    ...MOVING,
    ...THREADS,
    ...VARIABLES,
    ...EXPRESSIONS,
    ...MEMORY,
  }),
);
/** An editor shows the other failures in place, or has asked of its own accord. */
const SHOWN_TO_USER = new Set(["launch", "attach", "restart", ...Object.keys(MOVING)]);
const ENVELOPE = v.looseObject({ type: v.literal("request"), seq: v.number(), command: v.string() });
/** A plugin or a peer that never answers must not keep the process. */
const PATIENCE_MS = 3000;

type Output = NodeJS.WritableStream & { readonly writableNeedDrain: boolean };

/** Answers an editor's requests, one at a time and in order. */
export class Adapter extends DebugSession {
  private readonly client = new Client(this);
  private readonly launcher: Launcher;
  private output: Output | undefined;
  private queue = Promise.resolve();
  private leave = (): void => {};

  constructor(
    opener: Opener,
    private readonly onMalformed: (problem: string) => void,
  ) {
    super();
    this.launcher = new Launcher(this.client, opener);
  }

  get isBackedUp(): boolean {
    return this.output?.writableNeedDrain === true;
  }

  /** Resolves once the editor has gone, and the guest is closed. */
  async serve(input: NodeJS.ReadableStream, output: Output): Promise<void> {
    const reader = new MessageReader(
      (message) => this.receive(message),
      (problem) => this.complain(problem),
    );
    this.output = output;
    this.onDidSendMessage((message) => {
      const json = JSON.stringify(message);
      if (output.writable) output.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
    });
    await new Promise<void>((resolve) => {
      this.leave = resolve;
      output.on("error", resolve);
      input.on("data", (chunk) => reader.add(chunk)).on("error", resolve);
      input.on("end", () => resolve(reader.end()));
    });
    await endsWithin(
      PATIENCE_MS,
      this.queue.then(() => this.launcher.close()),
    );
    this.client.flush();
    await endsWithin(PATIENCE_MS, new Promise<void>((resolve) => output.end(resolve)));
  }

  override shutdown(): void {
    this.leave();
  }

  /** Shows a line in the editor's console. */
  print(text: string): void {
    this.client.say({ text, style: "plain" });
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    this.queue = this.queue.then(() => this.client.holdingEvents(() => this.answer(request)));
    if (request.command === "disconnect") this.shutdown();
  }

  private receive(message: unknown): void {
    if (v.is(ENVELOPE, message)) this.handleMessage(message);
    else this.complain('a message must have the type "request", a seq and a command');
  }

  private complain(problem: string): void {
    this.client.say({ text: problem, style: "alert" });
    this.onMalformed(problem);
  }

  private async answer(request: DebugProtocol.Request): Promise<void> {
    const { command } = request;
    const response: DebugProtocol.Response = new Response(request);
    try {
      const handle = REQUESTS.get(command) ?? refuse(`there is no request named ${command}`);
      response.body = await handle(this.launcher, request.arguments ?? {});
    } catch (error) {
      const message = asNotice(messageOf(error));
      const body = { error: { id: 1, format: message, showUser: SHOWN_TO_USER.has(command) } };
      Object.assign(response, { success: false, message, body });
    }
    this.client.flush();
    this.sendResponse(response);
  }
}
