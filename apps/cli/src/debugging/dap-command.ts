import { statSync } from "node:fs";
import { resolve } from "node:path";
import { Writable } from "node:stream";
import { captureStrayOutput } from "@lince/commands";
import { Adapter, type Opener } from "@lince/dap";
import { Command } from "commander";
import { ExitCode } from "../exit-code.js";
import { say } from "../messages.js";
import { chooseStart } from "../snapshots/flags.js";
import { type SessionFlags, withDebugger } from "./with-debugger.js";

type DefineFlags = (command: Command) => Command;

const FLUSH_MS = 50;

function parse(
  args: readonly string[],
  withFlags: DefineFlags,
): [path: string | undefined, flags: SessionFlags] {
  const command = withFlags(new Command())
    .helpOption(false)
    .configureOutput({ outputError() {} })
    .exitOverride(({ message }) => {
      throw new Error(message.replace(/^error: /, "in args: ").replaceAll("\n", " "));
    })
    .parse(args, { from: "user" });
  const flags = command.opts<SessionFlags & { readonly image?: readonly string[] }>();
  if (command.args.length === 0 && (flags.image ?? flags.restore ?? flags.board) === undefined)
    throw new Error('launch needs "program": the path of a SPARC executable');
  return chooseStart(command.args, flags, command);
}

function opener(ownArgs: readonly string[], withFlags: DefineFlags): Opener {
  const home = process.cwd();
  return async ({ program, args, cwd = "." }, frontEnd, use) => {
    const folder = resolve(home, cwd);
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
      throw new Error(`there is no folder ${folder}`);
    process.chdir(folder);
    const [path, flags] = parse([...(program ? [`--image=${program}`] : []), ...ownArgs, ...args], withFlags);
    await withDebugger(path, flags, frontEnd, async (parts, consoles) => {
      const flush = () => {
        for (const console of consoles) console.flush();
      };
      const flushing = setInterval(flush, FLUSH_MS);
      await use(parts, flags.ex ?? []).finally(() => clearInterval(flushing));
      flush();
      await Promise.all(consoles.map((console) => console.drained()));
    });
  };
}

/** `lince-emu dap`. It ends the process, whatever a plugin has left open. */
export async function dapCommand(ownArgs: readonly string[], withFlags: DefineFlags): Promise<never> {
  const { stdin, stdout, stderr } = process;
  if (stdin.isTTY) say("dap is for an editor to start. To debug in this terminal, use lince-emu debug");
  const [write, writeError] = [stdout, stderr].map((stream) => stream.write.bind(stream));
  const output = new Writable({ write: (chunk, _, done) => write(chunk, done) });
  let exitCode: number = ExitCode.Success;
  const adapter = new Adapter(opener(ownArgs, withFlags), (problem) => {
    writeError(`[lince-emu] error: ${problem}\n`);
    exitCode = ExitCode.BadArguments;
  });
  captureStrayOutput((line) => adapter.print(line));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => adapter.shutdown());
  await adapter.serve(stdin, output);
  return process.exit(exitCode);
}
