import type { CpuModel } from "../model.js";
import { Guard } from "../state/guards.js";
import { Slot } from "../state/layout.js";
import type { WatchedWords } from "../state/watch-guards.js";
import type { Cpu } from "./cpu.js";

/** What a hardware watchpoint can fire on: the low bit of its address register, then the two of its mask. */
export enum Watch {
  Fetch = 4,
  Load = 2,
  Store = 1,
}

function watchedAccesses(words: Int32Array, pair: number): number {
  const slot = Slot.Watchpoints + 2 * pair;
  return (words[slot] & 1 ? Watch.Fetch : 0) | (words[slot + 1] & (Watch.Load | Watch.Store));
}

function armedIn(words: Int32Array, { watchpoints }: CpuModel): WatchedWords[] {
  const armed: WatchedWords[] = [];
  for (let pair = 0; pair < watchpoints; pair++) {
    const accesses = watchedAccesses(words, pair);
    const slot = Slot.Watchpoints + 2 * pair;
    const guards =
      (accesses & Watch.Fetch ? Guard.WatchedFetch : 0) |
      (accesses & Watch.Load ? Guard.WatchedRead : 0) |
      (accesses & Watch.Store ? Guard.WatchedWrite : 0);
    if (guards !== 0) armed.push({ address: words[slot], mask: words[slot + 1], guards });
  }
  return armed;
}

export function refreshWatching(cpu: Cpu): void {
  const { model, arena, probes } = cpu;
  const wasWatching = cpu.watching;
  cpu.needsAttention = true;
  cpu.watching = armedIn(cpu.words, model).length > 0;
  if (arena && (cpu.watching || wasWatching))
    probes?.refreshWatchGuards(arena.states.flatMap((words) => armedIn(words, model)));
}

export function isWatched(cpu: Cpu, address: number, accesses: number): boolean {
  for (let pair = 0; pair < cpu.model.watchpoints; pair++) {
    const slot = Slot.Watchpoints + 2 * pair;
    const differences = (address ^ cpu.words[slot]) & cpu.words[slot + 1] & ~3;
    if (differences === 0 && watchedAccesses(cpu.words, pair) & accesses) return true;
  }
  return false;
}
