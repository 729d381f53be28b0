import { Timer, TimingArea } from "../../timing/layout.js";
import { streamedCycles } from "../../timing/streaming.js";
import type { Profile } from "../profile.js";
import type { Region } from "../region/region.js";
import { isPaged } from "../target.js";
import { unmarkedOffset } from "./meter.js";
import type { TimedTarget } from "./timing-state.js";

/** Of the arrivals that make code hot. */
const OFTEN = 1 / 8;

/** What spares a region's loads and fetches some of their stubs' work. */
export class RegionKnowledge {
  /** The first core's `TimingArea`. */
  private readonly area: DataView;
  /** By address. The region is dropped if one of them changes. */
  private readonly words = new Map<number, number | undefined>();

  constructor(
    private readonly target: TimedTarget,
    private readonly profile: Profile,
  ) {
    this.area = new DataView(...target.arena.timingPlace(target.arena.states[0]));
  }

  /** What each further word of a fetch takes at present. */
  get wordCycles(): number {
    return this.area.getInt32(4 * Timer.PlainFetchNext, true);
  }

  /** While paging, nothing is plain. */
  learn({ blocks }: Region): void {
    if (isPaged(this.target)) return;
    for (const { address, body, ending } of blocks.values()) {
      const words = "word" in ending ? [...body, ending.word, ending.slot] : body;
      for (let index = 0; index < words.length; index++)
        this.words.set((address + 4 * index) | 0, words[index]);
    }
  }

  wordAt(address: number): number | undefined {
    return this.words.get(address);
  }

  /** While the `most` words from the address come in, at `wordCycles`. */
  streamedCycles(address: number, most: number): number | undefined {
    const words: (number | undefined)[] = [];
    for (let index = 0; index < most; index++) words.push(this.wordAt((address + 4 * index) | 0));
    return streamedCycles(this.target.timing.costs, words, 0, most, this.wordCycles);
  }

  /** Whether a lone core's load has only read the first memory, and has often needed its stub. */
  isOftenUnmarked(pc: number): boolean {
    const { arena, hotThreshold } = this.target;
    if (arena.coreCount > 1 || this.profile.onlyBankOf(pc) !== arena.banks[0]) return false;
    const times = this.area.getUint16(TimingArea.Unmarked + (unmarkedOffset(pc) as number), true);
    return times >= Math.floor(hotThreshold * OFTEN);
  }
}
