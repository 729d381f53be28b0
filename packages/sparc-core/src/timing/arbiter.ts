import { Queue, QueuedRival } from "./layout.js";

/** What one master did with the bus in one window of time. */
interface Usage {
  window: number;
  transfers: number;
  /** The cycles for which it held the bus, and for which it waited. */
  held: number;
  waited: number;
}

/** Another master, as one that repeats its mean transfer. */
interface Rival {
  master: number;
  /** When it next asks for the bus. */
  next: number;
  holds: number;
  /** From the end of one transfer until it asks for the next. */
  pauses: number;
}

export interface Contender {
  present: Usage;
  last: Usage;
  rivals: Rival[];
  /** When the bus is free, as this master sees it. */
  free: number;
  /** Whether no other master has run a transfer since this one did. */
  isLatest: boolean;
}

export interface Transfer {
  readonly cycle: number;
  readonly holds: number;
}

const unused = (window: number): Usage => ({ window, transfers: 0, held: 0, waited: 0 });

/**
 * Says how long a core waits for the bus. Cores run in turns, so their transfers never really meet. Each therefore
 * queues with stand-ins for the others, which use the bus as those did in this window of time or the last.
 */
export class Arbiter {
  contenders: Contender[] = [];

  constructor(private readonly windowCycles: number) {}

  addMaster(): void {
    this.contenders.push({ present: unused(-1), last: unused(-1), rivals: [], free: 0, isLatest: false });
  }

  /** For a transfer that is asked for at `cycle`, and then holds the bus for `holds`. */
  waitFor(master: number, cycle: number, holds: number): number {
    const own = this.contenders[master];
    const window = Math.floor(cycle / this.windowCycles);
    const isNewWindow = window > own.present.window;
    if (isNewWindow) [own.last, own.present] = [own.present, unused(window)];
    if (isNewWindow || !own.isLatest) this.findRivals(own, cycle);
    const wait = own.rivals.length === 0 ? 0 : queue(own, cycle, holds);
    own.present.transfers++;
    own.present.held += holds;
    own.present.waited += wait;
    return wait;
  }

  /** Lets WebAssembly do as `waitFor` does, until the rivals may change. `collect` must come before any other call. */
  publish(master: number, to: Float64Array): void {
    const { present, rivals, free, isLatest } = this.contenders[master];
    to[Queue.Until] = isLatest ? (present.window + 1) * this.windowCycles : -Infinity;
    if (!isLatest) return;
    to[Queue.Free] = free;
    to[Queue.RivalCount] = rivals.length;
    for (let index = 0, at = Queue.Rivals; index < rivals.length; index++, at += QueuedRival.Length) {
      to[at + QueuedRival.Next] = rivals[index].next;
      to[at + QueuedRival.Holds] = rivals[index].holds;
      to[at + QueuedRival.Pauses] = rivals[index].pauses;
    }
  }

  collect(master: number, from: Float64Array): void {
    if (from[Queue.Transfers] === 0) return;
    const own = this.contenders[master];
    own.present.transfers += from[Queue.Transfers];
    own.present.held += from[Queue.Held];
    own.present.waited += from[Queue.Waited];
    from[Queue.Transfers] = from[Queue.Held] = from[Queue.Waited] = 0;
    own.free = from[Queue.Free];
    for (let index = 0, at = Queue.Rivals; index < own.rivals.length; index++, at += QueuedRival.Length)
      own.rivals[index].next = from[at + QueuedRival.Next];
  }

  /** Whether a master meets no stand-in from `cycle` on, for as long as the others stay off the bus. */
  isUncontended(master: number, cycle: number): boolean {
    const window = Math.floor(cycle / this.windowCycles);
    return this.contenders.every(({ present, rivals }, index) =>
      index === master ? rivals.length === 0 : present.window < window - 1,
    );
  }

  /** Counts `turns` more of an uncontended master's transfers, each `period` later. Only the last windows leave a trace. */
  repeat(master: number, transfers: readonly Transfer[], period: number, turns: number): void {
    const first = Math.max(1, turns - Math.ceil((2 * this.windowCycles) / period) - 1);
    for (let turn = first; turn <= turns; turn++)
      for (const { cycle, holds } of transfers) this.waitFor(master, cycle + turn * period, holds);
  }

  /** A core's last instruction may reach into a window in which the others have yet to run, so each turn looks anew. */
  private findRivals(own: Contender, cycle: number): void {
    const heldLately = ({ window, held }: Usage): number =>
      window === own.present.window || window === own.present.window - 1 ? held : 0;
    const before = own.rivals;
    own.rivals = [];
    for (const [master, other] of this.contenders.entries()) {
      other.isLatest = other === own;
      // The present window may have only begun.
      const usage = heldLately(other.present) > heldLately(other.last) ? other.present : other.last;
      if (other === own || heldLately(usage) === 0) continue;
      const { transfers, held, waited } = usage;
      const pauses = Math.max(0, this.windowCycles - held - waited) / transfers;
      const next = Math.min(
        before.find((rival) => rival.master === master)?.next ?? cycle + pauses / 2,
        cycle + pauses,
      );
      own.rivals.push({ master, next, holds: Math.max(1, held / transfers), pauses });
    }
  }
}

/** Serves the requests in the order in which they come. Each master has one at a time, so that is round robin. */
function queue(own: Contender, cycle: number, holds: number): number {
  const { rivals } = own;
  for (const rival of rivals) {
    const period = rival.holds + rival.pauses;
    if (cycle - rival.next > period) rival.next += period * Math.floor((cycle - rival.next) / period);
  }
  for (;;) {
    let first = rivals[0];
    for (const rival of rivals) if (rival.next < first.next) first = rival;
    if (first.next > cycle) break;
    own.free = Math.max(own.free, first.next) + first.holds;
    first.next = own.free + first.pauses;
  }
  const wait = Math.max(0, Math.round(own.free - cycle));
  own.free = cycle + wait + holds;
  return wait;
}
