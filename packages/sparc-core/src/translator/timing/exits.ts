import type { Arena } from "../../state/arena.js";
import { Timer } from "../../timing/layout.js";
import { type Code, i32 } from "../../wasm/code.js";
import type { Target } from "../target.js";
import { DebtRecord, type Debts, NO_DEBTS } from "./debts.js";
import { TimingState } from "./timing-state.js";

export function recordDebts({ debts: table }: Arena, record: number, debts: Debts): void {
  for (const [tally, addend] of debts.tallies.entries())
    table.setUint16(record + DebtRecord.Tallies + 2 * tally, addend, true);
  table.setUint16(record + DebtRecord.Known, debts.known, true);
  table.setUint16(record + DebtRecord.Age, debts.age, true);
  table.setUint16(record + DebtRecord.Unknown, debts.unknown, true);
}

/** Writes what the exit with this record has left unwritten. */
export function payDebts(target: Target, record: Code): Code {
  const timer = new TimingState(target);
  const at = target.arena.at.debts;
  const half = (offset: DebtRecord): Code => i32.load16U(record, at + offset);
  const stored = i32.and(i32.shrU(timer.load(Timer.Hazards), half(DebtRecord.Age)), half(DebtRecord.Unknown));
  return [
    ...NO_DEBTS.tallies.map((_, tally) => timer.count(tally, half(DebtRecord.Tallies + 2 * tally))),
    timer.store(Timer.Hazards, i32.or(half(DebtRecord.Known), stored)),
  ].join("");
}
