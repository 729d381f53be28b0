import type { Arena } from "./state/arena.js";
import { Note, Page } from "./state/arena-layout.js";

/** What an instruction has done. The last two are for branches. */
export enum Covered {
  Executed = 1,
  Taken = 2,
  NotTaken = 4,
}

/** The instructions that have run. Translated code marks only what was unmarked when it was translated. */
export class Coverage {
  /** What the reference interpreter has run, which may lie where there are no notes. */
  private readonly pages = new Map<number, Uint8Array>();

  /** @internal */
  constructor(private readonly arena: Arena) {}

  /** Bits of `Covered`. */
  at(address: number): number {
    const own = this.pages.get(address >>> Page.Shift)?.[(address & Page.OffsetMask) >> 2] ?? 0;
    return own | this.arena.notes.byte(address & ~3, Note.Coverage);
  }

  /** @internal */
  mark(address: number, bit: Covered): void {
    let page = this.pages.get(address >>> Page.Shift);
    if (!page) {
      page = new Uint8Array(Page.Words);
      this.pages.set(address >>> Page.Shift, page);
    }
    page[(address & Page.OffsetMask) >> 2] |= bit;
  }
}
