import { cycleAfter, Port, Tap, type TrafficFormat, type UnitParts } from "@lince/bus-kit";
import type { Alarm } from "@lince/peripheral-kit";
import { bitsOf, type CanFrame, describeFrame, rankOf, toSocketCan } from "./frame.js";
import { scheduledAt } from "./schedule.js";

/** A controller's frame has been on the wire. A host's is yet to win the bus, at once or at its time in a schedule. */
export type Signal =
  { readonly passed: CanFrame } | { readonly offered: CanFrame } | { readonly schedule: Uint8Array };

/** What a cable or a peer is plugged into. */
export interface CanPort {
  readonly name: string;
  readonly port: Port<Signal>;
  /** Whether it is playing these timed frames, or has played them. */
  hasSchedule(packed: Uint8Array): boolean;
}

interface Controller {
  isOnBus(): boolean;
  cyclesPerBit(): number;
  /** The frame that it wants to send. Only asked in an event. */
  pending(): CanFrame | undefined;
  onSent(frame: CanFrame): void;
  onFrame(frame: CanFrame): void;
}

type Source = "own" | "host" | "schedule";

const FRAMES: TrafficFormat<CanFrame> = {
  bus: "can",
  linkType: 227,
  capture: toSocketCan,
  describe: describeFrame,
};
/** A frame is shown when it has passed, which may be long after the host offered it. */
const UNSHOWN: TrafficFormat<Signal> = { ...FRAMES, capture: () => undefined, describe: () => "" };

/**
 * The wire between a controller and its host. One frame is on it at a time, and the lowest id goes first. The host's
 * frames wait for the controller to come on the bus, as a sender repeats a frame until it is acknowledged.
 */
export class CanLink {
  readonly port: Port<Signal>;
  readonly tap: Tap<CanFrame>;
  private readonly wire: { passing?: { frame: CanFrame; source: Source } };
  private readonly host: {
    waiting: CanFrame[];
    schedule?: { packed: Uint8Array; next: number; start?: number };
  };
  private readonly step: Alarm;

  constructor(
    private readonly parts: UnitParts,
    name: string,
    private readonly controller: Controller,
  ) {
    this.port = new Port(parts, {
      name,
      format: UNSHOWN,
      onSignal: (signal) => this.hear(signal),
      waiting: () => this.host.waiting.length,
    });
    this.tap = new Tap(name, FRAMES);
    this.wire = parts.state({});
    this.host = parts.state({ waiting: [] }, { keepOnReset: true });
    this.step = parts.alarm(() => {
      this.finish();
      this.start();
    });
  }

  get isSending(): boolean {
    return this.wire.passing?.source === "own";
  }

  hasSchedule(packed: Uint8Array): boolean {
    const held = this.host.schedule?.packed;
    return held?.length === packed.length && held.every((byte, index) => byte === packed[index]);
  }

  /** The controller may have come on the bus, left it, or got something to send. */
  wake(): void {
    if (!this.controller.isOnBus()) {
      this.wire.passing = undefined;
      this.step.cancel();
    } else if (!this.wire.passing) this.step.setAt(cycleAfter(this.parts, 0));
  }

  private hear(signal: Signal): void {
    if ("passed" in signal) this.receive(signal.passed);
    else if ("offered" in signal) this.host.waiting.push(signal.offered);
    else this.host.schedule = { packed: signal.schedule, next: 0 };
    this.wake();
  }

  private receive(frame: CanFrame): void {
    if (!this.controller.isOnBus()) return;
    this.tap.show("in", frame);
    this.controller.onFrame(frame);
  }

  private start(): void {
    const { controller, host } = this;
    if (!controller.isOnBus()) return;
    const offers = { own: controller.pending(), host: host.waiting.at(0), schedule: this.dueFrame() };
    const [winner] = Object.entries(offers)
      .flatMap(([source, frame]) => (frame ? [{ frame, source: source as Source }] : []))
      .sort((one, other) => rankOf(one.frame) - rankOf(other.frame));
    if (!winner) return;
    this.wire.passing = winner;
    this.step.setAt(cycleAfter(this.parts, 0) + bitsOf(winner.frame) * controller.cyclesPerBit());
  }

  /** A schedule starts when the controller is first on the bus. This sets the alarm for a frame that is not yet due. */
  private dueFrame(): CanFrame | undefined {
    const { schedule } = this.host;
    const next = schedule && scheduledAt(schedule.packed, schedule.next);
    if (!next) return undefined;
    const { clock } = this.parts.context();
    schedule.start ??= clock.cycles();
    const due = schedule.start + Math.round(next.seconds * clock.hz);
    if (due <= clock.cycles()) return next.frame;
    this.step.setAt(due);
    return undefined;
  }

  private finish(): void {
    const { wire, host } = this;
    if (!wire.passing) return;
    const { frame, source } = wire.passing;
    wire.passing = undefined;
    if (source === "own") {
      this.tap.show("out", frame);
      this.port.send({ passed: frame });
      this.controller.onSent(frame);
      return;
    }
    if (source === "host") host.waiting.shift();
    else if (host.schedule) host.schedule.next++;
    this.receive(frame);
    this.port.offerRoom();
  }
}
