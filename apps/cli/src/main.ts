import { RunError } from "@lince/runner";
import { CommanderError } from "commander";
import { endProcess } from "./end-process.js";
import { tuneEngine } from "./engine-flags.js";
import { ExitCode, exitCodeOf } from "./exit-code.js";
import { say } from "./messages.js";
import { createProgram } from "./program.js";

function watchStreams(): void {
  // Nothing can be said about a stderr that has gone.
  process.stderr.on("error", () => {});

  // A reader may stop listening, but output that is lost in another way must not pass for a success.
  process.stdout.on("error", ({ code, message }: NodeJS.ErrnoException) => {
    if (code === "EPIPE") return;
    process.once("exit", () => {
      if (process.exitCode) return;
      say(`error: stdout cannot be written: ${message}`);
      process.exitCode = ExitCode.BadConfiguration;
    });
  });
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? ExitCode.Success : ExitCode.BadArguments;
  } else if (error instanceof RunError) {
    say(`error: ${error.message}`);
    process.exitCode = exitCodeOf(error);
  } else {
    throw error;
  }
}

export async function command(): Promise<void> {
  watchStreams();
  // Left to find them itself, Commander miscounts the arguments under Electron, and as VS Code starts an adapter.
  await createProgram(process.argv.slice(2)).parseAsync(process.argv).catch(fail);
  endProcess();
}

/** What the threads of `test` and `inject` run. */
export async function worker(): Promise<void> {
  await import("@lince/runner/worker");
  tuneEngine({ hasSpareCore: false });
}
