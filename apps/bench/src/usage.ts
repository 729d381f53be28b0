import { spawnSync } from "node:child_process";

/** What a process took of the host, with all its threads and children. */
export interface Usage {
  readonly cpuSeconds: number;
  readonly peakMegabytes: number;
}

const FORMAT = "\\nusage: %U %S %M";
const REPORT = /\nusage: ([\d.]+) ([\d.]+) (\d+)\n$/;

/** Node cannot ask for a child's usage, so GNU time does. Killing that would orphan the child, hence `timeout`. */
export const usagePrefix = (timeoutSeconds: number): string[] => [
  ...["time", "--quiet", "--format", FORMAT],
  ...["timeout", "--foreground", "--signal", "KILL", `${timeoutSeconds}`],
];

/** Parts what a command wrote to stderr from what GNU time added. */
export function splitUsage(stderr: string): { stderr: string; usage?: Usage } {
  const match = REPORT.exec(stderr);
  if (!match) return { stderr };
  const [user, system, kibibytes] = match.slice(1).map(Number);
  return {
    stderr: stderr.slice(0, match.index),
    usage: { cpuSeconds: user + system, peakMegabytes: (kibibytes * 1024) / 1e6 },
  };
}

export function canReportUsage(): boolean {
  const [executable, ...args] = usagePrefix(10);
  return spawnSync(executable, [...args, "true"]).status === 0;
}
