import { At, Note } from "../state/arena-layout.js";
import { Guard } from "../state/guards.js";
import type { CodeCache } from "./code-cache.js";
import type { Profile } from "./profile.js";
import { discoverRegion, type Region } from "./region/region.js";
import { type Target, warmThreshold } from "./target.js";

const MAX_BATCH_INSTRUCTIONS = 8000;
const MAX_REGION_INSTRUCTIONS = 1000;
/** For a second entry into code that is already translated. */
const MAX_SIDE_ENTRY_INSTRUCTIONS = 200;

/** Decides what to translate. Compiling a module has a fixed cost, so whatever is warm goes with what is hot. */
export class Batches {
  constructor(
    private readonly target: Target,
    private readonly profile: Profile,
    private readonly cache: CodeCache,
  ) {}

  /** Lowest first, a function's start or a loop's head comes before the rest of it, and covers that. */
  *around(hot: number): Generator<Region[]> {
    const { arena } = this.target;
    const addresses = Int32Array.of(hot, ...arena.drain(At.WarmList)).sort();
    const covered = new Set<number>();
    let batch: Region[] = [];
    let batchLength = 0;
    for (const address of addresses) {
      if (this.cache.regionAt(address) !== 0) continue;
      const isWanted = address === hot ? !batch.some(({ entry }) => entry === hot) : !covered.has(address);
      if (!isWanted || this.profile.wordAt(address) === undefined) {
        this.cool(address);
        continue;
      }
      const isSideEntry = arena.guards.bytes[arena.wordIndex(address)] & Guard.Code;
      const region = discoverRegion(
        this.profile,
        address,
        isSideEntry ? MAX_SIDE_ENTRY_INSTRUCTIONS : MAX_REGION_INSTRUCTIONS,
      );
      batch.push(region);
      for (const block of region.blocks.values()) {
        covered.add(block.address);
        batchLength += block.length;
      }
      if (batchLength <= MAX_BATCH_INSTRUCTIONS) continue;
      yield batch;
      [batch, batchLength] = [[], 0];
    }
    if (batch.length > 0) yield batch;
  }

  /** It stays part of the code that runs, and has to earn a region of its own anew. */
  cool(address: number): void {
    this.target.arena.notes.setHalf(address, Note.Heat, warmThreshold(this.target) >> 1);
  }
}
