import { type Cpu, masksInterrupts } from "../interpreter/cpu.js";
import { MaskingLog } from "../state/arena-layout.js";
import { Slot } from "../state/layout.js";

/** Tells the listener of the PSR changes that WebAssembly has listed, now that it has `budgetLeft`. */
export function reportMasking(cpu: Cpu, log: Int32Array, budgetLeft: number): void {
  for (let at = 0; at < log.length; at += MaskingLog.EntryWords) {
    let unmasking = at;
    while (!cpu.wasMasked && unmasking < log.length && masksInterrupts(log[unmasking + MaskingLog.Psr]))
      unmasking += MaskingLog.EntryWords;
    const left = log[at + MaskingLog.BudgetLeft];
    const isWholeSpan = unmasking > at && unmasking < log.length;
    if (isWholeSpan && left - log[unmasking + MaskingLog.BudgetLeft] < cpu.words[Slot.ShortestMaskedSpan])
      at = unmasking;
    else cpu.noteMasking(left - budgetLeft, log[at + MaskingLog.Pc], log[at + MaskingLog.Psr]);
  }
}
