import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { Emulator } from "@lince/runtime";
import { CommandError, ExitCode } from "../exit-code.js";
import { say } from "../messages.js";
import type { SnapshotFlags } from "./flags.js";

function problemWith(path: string): string | undefined {
  if (!existsSync(dirname(path))) return "there is no such folder";
  const exists = existsSync(path);
  if (exists && statSync(path).isDirectory()) return "it is a folder";
  try {
    accessSync(exists ? path : dirname(path), constants.W_OK);
    return undefined;
  } catch {
    return "permission is denied";
  }
}

/** Finds out before a long run. */
export function checkSavePath({ save: path }: SnapshotFlags): void {
  const problem = path === undefined ? undefined : problemWith(path);
  if (problem) throw new CommandError(ExitCode.BadConfiguration, `cannot save ${path}: ${problem}`);
}

/** Gives false if a snapshot was wanted and is lost. */
export async function save(emulator: Emulator, { save: path }: SnapshotFlags): Promise<boolean> {
  if (path === undefined) return true;
  const { saveSnapshot } = await import("@lince/runtime/snapshot-file");
  const saved = saveSnapshot(emulator, path);
  if (!saved.ok) say(`error: ${saved.message}`);
  return saved.ok;
}
