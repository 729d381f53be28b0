import { spawnSync } from "node:child_process";
import { BenchError } from "./bench-error.js";
import { splitUsage, type Usage, usagePrefix } from "./usage.js";

/** An executable and its arguments. */
export type Command = readonly [string, ...string[]];

export interface Run {
  /** From before the process starts until after it has ended. */
  readonly seconds: number;
  readonly stdout: string;
  readonly stderr: string;
  readonly usage?: Usage;
}

/** Runs a command to its end, and throws unless it ends with an expected status, 0 by default. */
export type Runner = (command: Command, expectedStatus?: number | readonly number[]) => Run;

export interface RunnerOptions {
  readonly reportsUsage?: boolean;
  /** The host's cores that a command may use, as `taskset` lists them. */
  readonly pin?: string;
}

const MAX_OUTPUT_BYTES = 256 * 2 ** 20;
const STDERR_LINES_SHOWN = 5;
/** The status with which a wrapper says that it could not find its command. */
const NOT_FOUND = 127;

const notInstalled = (executable: string) =>
  new BenchError(`${executable} is not installed, or not on the PATH`);

export const createRunner =
  (timeoutSeconds: number, { reportsUsage, pin }: RunnerOptions = {}): Runner =>
  (command, expectedStatus = 0) => {
    const [executable, ...args] = [
      ...(pin === undefined ? [] : ["taskset", "--cpu-list", pin]),
      ...(reportsUsage ? usagePrefix(timeoutSeconds) : []),
      ...command,
    ];
    const start = performance.now();
    const {
      error,
      status,
      signal,
      stdout,
      stderr: allOfStderr,
    } = spawnSync(executable, args, {
      stdio: ["ignore", "pipe", "pipe"],
      encoding: "latin1",
      maxBuffer: MAX_OUTPUT_BYTES,
      timeout: reportsUsage ? undefined : timeoutSeconds * 1000,
      killSignal: "SIGKILL",
    });
    const seconds = (performance.now() - start) / 1000;
    if (error && "code" in error && error.code === "ENOENT") throw notInstalled(executable);
    const { stderr, usage } = splitUsage(allOfStderr ?? "");
    if (!error && status !== null && [expectedStatus].flat().includes(status))
      return { seconds, stdout, stderr, usage };

    if (status === NOT_FOUND) throw notInstalled(command[0]);
    const quoted = `\`${command.join(" ")}\``;
    if (seconds >= timeoutSeconds)
      throw new BenchError(`${quoted} ran for over ${timeoutSeconds} s: see --timeout`);
    if (error) throw new BenchError(`${quoted} failed: ${error.message}`);
    const complaint = stderr.split("\n").slice(0, STDERR_LINES_SHOWN).join("\n");
    throw new BenchError(`${quoted} ended with ${signal ?? `status ${status}`}\n${complaint}`.trimEnd());
  };
