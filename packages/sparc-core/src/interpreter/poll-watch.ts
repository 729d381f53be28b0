export interface Progress {
  readonly executed: number;
  readonly limit: number;
  needsAttention: boolean;
}

enum Suspicion {
  ReadsInARow = 8,
  /** A shorter rest of the run is not worth a look. */
  InstructionsLeft = 300,
}

/** Notices that a core keeps reading devices and writes to none, which may be a busy-wait. */
export class PollWatch {
  suspectsWait = false;
  private isWatching = false;
  private readsInARow = 0;
  private readsToIgnore = 0;

  constructor(private readonly cpu: Progress) {}

  /** Starts afresh, and lets this many suspect reads pass. */
  watchAfter(reads: number): void {
    this.isWatching = true;
    this.suspectsWait = false;
    this.readsInARow = 0;
    this.readsToIgnore = reads;
  }

  noteRead(): void {
    const { cpu } = this;
    if (this.readsInARow < Suspicion.ReadsInARow) this.readsInARow++;
    else if (this.readsToIgnore > 0) this.readsToIgnore--;
    else if (this.isWatching && cpu.limit - cpu.executed >= Suspicion.InstructionsLeft) {
      this.suspectsWait = true;
      cpu.needsAttention = true;
    }
  }

  noteWrite(): void {
    this.readsInARow = 0;
  }
}
