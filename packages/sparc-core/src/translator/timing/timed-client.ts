import type { Arena } from "../../state/arena.js";
import type { CoreTiming } from "../../timing/core-timing.js";
import { Count } from "../../timing/counts.js";
import { Route } from "../../timing/data-side.js";
import { Queue, Request, Tally, TallyWord, Timer, TimingArea } from "../../timing/layout.js";

function tallyOf(words: Int32Array, tally: Tally): number {
  const low = Timer.Tallies + (tally < TallyWord.Fields ? 0 : 2);
  const shift = TallyWord.FieldBits * (tally % TallyWord.Fields);
  const bits =
    shift < 32
      ? (words[low] >>> shift) | ((words[low + 1] << 1) << (31 - shift))
      : words[low + 1] >>> (shift - 32);
  return bits & ((1 << TallyWord.FieldBits) - 1);
}

/** Keeps a core's clock and WebAssembly's budget of cycles in step. */
export class TimedClient {
  /** The cycle at which the budget will be used up. */
  private end = 0;
  /** The cycles less the stalls when it was given, which goes up by one with each instruction. */
  private mark = 0;
  private readonly queue: Float64Array;

  constructor(
    private readonly timing: CoreTiming,
    private readonly arena: Arena,
  ) {
    const { buffer, byteOffset } = timing.clock.words;
    this.queue = new Float64Array(buffer, byteOffset + TimingArea.Queue, Queue.Length);
  }

  /** Gives a budget in which at most this many instructions start. */
  begin(instructions: number): number {
    const { clock, end } = this.timing;
    this.end = clock.cycle + Math.min(instructions, Math.ceil(end - clock.cycle));
    return this.resume();
  }

  /** After the host has executed an instruction: gives what is left of the budget. */
  resume(): number {
    const { clock, pipeline } = this.timing;
    const { words } = clock;
    const budget = Math.max(0, this.end - clock.cycle) | 0;
    clock.renewEpoch();
    this.end = clock.cycle + budget;
    this.mark = clock.cycle - clock.stalled;
    words[Timer.End] = clock.now + budget;
    pipeline.publish(this.arena);
    this.publishQueue();
    return budget;
  }

  /** Brings the clock and the counts up to where WebAssembly is, and gives the instructions that it has run. */
  catchUp(budgetLeft: number): number {
    const { clock } = this.timing;
    const { words, counts } = clock;
    this.takeOver(budgetLeft);
    counts[Count.Loads] += tallyOf(words, Tally.Loads);
    counts[Count.Stores] += tallyOf(words, Tally.Stores);
    clock.countStall(Count.Interlock, tallyOf(words, Tally.Interlock));
    clock.countStall(Count.MultiCycle, tallyOf(words, Tally.MultiCycle));
    clock.countStall(Count.Branch, tallyOf(words, Tally.Branch));
    clock.countStall(Count.Trap, words[Timer.TrapCycles]);
    clock.countStall(Count.Float, words[Timer.FloatCycles]);
    clock.countStall(Count.WriteBuffer, words[Timer.WriteBufferCycles]);
    clock.countStall(Count.Fetch, words[Timer.FetchCycles]);
    counts[Count.FetchMisses] += words[Timer.FetchMisses];
    clock.countStall(Count.Contention, words[Timer.ContentionCycles]);
    counts[Count.Level2Hits] += words[Timer.Level2Hits];
    for (let kind = 0; kind < 4; kind++) {
      const misses = words[Timer.LoadMisses + kind];
      counts[Count.LoadMisses] += misses;
      clock.countStall(Count.Load, misses * Math.max(0, words[Timer.PlainCycles + (kind >> 1)] + (kind & 1)));
    }
    for (let index = Timer.Tallies; index < Timer.NextPc; index++) words[index] = 0;
    const executed = clock.cycle - clock.stalled - this.mark;
    this.mark += executed;
    return executed | 0;
  }

  /** What a stub could not serve. Gives the budget that is left after it. */
  serve(budget: number, address: number, pc: number, request: Request): number {
    const { clock, pipeline } = this.timing;
    this.takeOver(budget);
    if (request >= Request.ExchangeByte)
      pipeline.data.exchange(address, request === Request.Exchange ? 4 : 1, Route.Cached);
    else if (request >= Request.Load) pipeline.data.access(request, address, pc, Route.Cached);
    else pipeline.instructions.fetch(address, request === Request.WrongFetch);
    if (request === Request.LineFetch && !pipeline.instructions.holdsRestOfLine(address)) this.endBudget();
    this.publishQueue();
    return (this.end - clock.cycle) | 0;
  }

  private takeOver(budget: number): void {
    const { clock, bus, unit } = this.timing;
    clock.cycle = this.end - budget;
    bus.arbiter.collect(unit.master, this.queue);
  }

  private publishQueue(): void {
    const { bus, unit } = this.timing;
    this.queue[Queue.End] = this.end;
    bus.arbiter.publish(unit.master, this.queue);
  }

  private endBudget(): void {
    const { clock } = this.timing;
    this.end = Math.min(this.end, clock.cycle);
    clock.words[Timer.End] = clock.now + this.end - clock.cycle;
  }
}
