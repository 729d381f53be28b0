import type { Alarm } from "@lince/peripheral-kit";
import { Tap, type TrafficFormat } from "./traffic.js";
import { cycleAfter, type UnitParts } from "./unit-parts.js";

/** A port's view of what is plugged into it. */
export interface FarEnd<Signal> {
  /** If it is a cable, the ports that it leads to. */
  readonly ports?: readonly object[];
  /** Not called for what is sent in a stretch that is being run again. */
  hear(signal: Signal, sentAtNs: number): void;
  /** Called in its place there, so that a model whose state is in snapshots keeps up. It must deliver nothing. */
  hearAgain?(signal: Signal, sentAtNs: number): void;
  /** The port is not, or is no longer, `isBackedUp`. */
  onRoom?(): void;
}

export interface PortSpec<Signal> {
  readonly name: string;
  readonly format: TrafficFormat<Signal>;
  onSignal(signal: Signal): void;
  /** It may send, and must change nothing: a replay of recorded input has nothing plugged in. */
  onPlug?(): void;
  /** A host sends in no time. With this, each of its signals follows the last by its time on the wire. */
  wireSeconds?(signal: Signal): number;
  /** How many signals the unit has taken and not yet dealt with. It calls `offerRoom` when they get fewer. */
  waiting?(): number;
}

interface Arrival<Signal> {
  readonly signal: Signal;
  /** Simulated time before which it has not arrived. 0 is as soon as can be. */
  readonly dueNs: number;
}

const BACKLOG = 512;

/**
 * Where a unit meets the outside world. Signals are plain data, and those on their way in are part of the unit's
 * state. A unit goes only by the signals that it gets, and never by what is plugged in.
 */
export class Port<Signal, End extends FarEnd<Signal> = FarEnd<Signal>> {
  farEnd: End | undefined;
  readonly name: string;
  readonly tap: Tap<Signal>;
  private input: ((arrival: Arrival<Signal>) => void) | undefined;
  /** Delivered since the machine last took any. */
  private untaken = 0;
  private readonly arrivals: Arrival<Signal>[];
  private readonly nextArrival: Alarm;

  constructor(
    private readonly parts: UnitParts,
    private readonly spec: PortSpec<Signal>,
  ) {
    this.name = spec.name;
    this.tap = new Tap(spec.name, spec.format);
    this.arrivals = parts.state<Arrival<Signal>[]>([]);
    this.nextArrival = parts.alarm(() => this.takeArrivals());
  }

  /** A host that can wait should deliver no more until `onRoom`. */
  get isBackedUp(): boolean {
    return this.untaken + this.arrivals.length + (this.spec.waiting?.() ?? 0) >= BACKLOG;
  }

  /** Whether a signal has been delivered and has not yet arrived. */
  get isExpecting(): boolean {
    const { arrivals, input, parts } = this;
    return (
      arrivals.length > 0 || (input !== undefined && parts.context().outside.isExpecting?.(input) === true)
    );
  }

  get isReplaying(): boolean {
    return this.parts.context().outside.isReplaying;
  }

  get nowNs(): number {
    return Number(this.parts.context().time.now());
  }

  /** Before the unit is attached there is nothing to say: its reset can introduce it. */
  plug(farEnd: End): void {
    this.farEnd = farEnd;
    if (this.input) this.spec.onPlug?.();
  }

  unplug(): void {
    this.farEnd = undefined;
  }

  /** From the far end. Signals arrive in the order of their delivery. */
  deliver(signal: Signal, dueNs = 0): void {
    this.untaken++;
    this.input?.({ signal, dueNs });
  }

  /** To the far end. */
  send(signal: Signal): void {
    this.tap.show("out", signal);
    if (this.isReplaying) this.farEnd?.hearAgain?.(signal, this.nowNs);
    else this.farEnd?.hear(signal, this.nowNs);
  }

  onAttach(): void {
    this.input = this.parts.context().outside.createInput((arrival: Arrival<Signal>) => {
      this.untaken = 0;
      this.arrivals.push(this.timed(arrival));
      this.takeArrivals();
    });
  }

  /** After a reset or a snapshot. */
  onNewState(): void {
    this.untaken = 0;
    this.offerRoom();
  }

  offerRoom(): void {
    if (!this.isBackedUp) this.farEnd?.onRoom?.();
  }

  private timed(arrival: Arrival<Signal>): Arrival<Signal> {
    const { signal, dueNs } = arrival;
    if (dueNs > 0 || !this.spec.wireSeconds) return arrival;
    const startNs = Math.max(this.nowNs, this.arrivals.at(-1)?.dueNs ?? 0);
    return { signal, dueNs: startNs + Math.round(this.spec.wireSeconds(signal) * 1e9) };
  }

  private takeArrivals(): void {
    const { arrivals, nowNs } = this;
    while (arrivals.length > 0 && arrivals[0].dueNs <= nowNs) {
      const { signal } = arrivals.shift() as Arrival<Signal>;
      this.tap.show("in", signal);
      this.spec.onSignal(signal);
    }
    if (arrivals.length > 0)
      this.nextArrival.setAt(cycleAfter(this.parts, (arrivals[0].dueNs - nowNs) / 1e9));
    this.offerRoom();
  }
}
