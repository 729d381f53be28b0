import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism, getPriority, setPriority } from "node:os";

const LOWEST_PRIORITY = 19;
const PRIORITY_STEP = 10;

/** The threads on the host that run or wait to, ours among them. Only Linux tells. */
function busyThreads(): number {
  try {
    return Number.parseInt(readFileSync("/proc/loadavg", "latin1").split(" ")[3], 10) || 1;
  } catch {
    return 1;
  }
}

export const hasIdleCore = (): boolean => availableParallelism() > busyThreads();

/** V8 has four threads for compiling, however few cores there are, and they would take turns with the guest's. */
export function favourMainThread(): void {
  try {
    const priority = Math.min(LOWEST_PRIORITY, getPriority() + PRIORITY_STEP);
    for (const thread of readdirSync("/proc/self/task").map(Number))
      if (thread !== process.pid) setPriority(thread, priority);
  } catch {
    // Only Linux gives each thread a priority, and a sandbox may refuse it.
  }
}
