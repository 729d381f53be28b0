import { cycleAfter, type UnitParts } from "@lince/bus-kit";
import type { Alarm } from "@lince/peripheral-kit";
import { Connector } from "./connector.js";
import { LinkState } from "./link-state.js";
import { type EndStatus, isSameStatus, type Packet, SILENT, type Signal } from "./signal.js";
import { SPACEWIRE_TRAFFIC } from "./traffic-format.js";

/** What a cable or a peer is plugged into: a GRSPW2, or a link of a router. */
export interface SpaceWirePort {
  readonly name: string;
  readonly connector: Connector;
  readonly linkState: LinkState;
}

interface LinkOwner {
  control(): { readonly linkDisable: boolean; readonly linkStart: boolean; readonly autostart: boolean };
  onPacket(packet: Packet): void;
  onTimeCode(code: number): void;
  onDisconnectError(): void;
  /** The link has left the Run state. */
  onDown(): void;
  /** The link may be able to take a packet. */
  onChange(): void;
}

const ERROR_RESET_SECONDS = 6.4e-6;
const ERROR_WAIT_SECONDS = 12.8e-6;

/** The link's state machine. With no answer it stays in Started, where the chip would time out and try again. */
export class LinkInterface implements SpaceWirePort {
  readonly connector: Connector;
  private readonly link: { state: LinkState; far: EndStatus; told: EndStatus; isBusy: boolean };
  private readonly history: { starts: number };
  private readonly timer: Alarm;

  constructor(
    private readonly parts: UnitParts,
    readonly name: string,
    private readonly owner: LinkOwner,
  ) {
    this.connector = new Connector(
      parts,
      {
        name,
        format: SPACEWIRE_TRAFFIC,
        onSignal: (signal) => this.hear(signal),
        onPlug: () => this.introduce(),
      },
      () => this.link,
    );
    this.link = parts.state({ state: LinkState.Ready, far: SILENT, told: SILENT, isBusy: false });
    this.history = parts.state({ starts: 0 }, { keepOnReset: true });
    this.timer = parts.alarm(() => this.timeOut());
  }

  get linkState(): LinkState {
    return this.link.state;
  }

  get isRunning(): boolean {
    return this.link.state === LinkState.Run;
  }

  get canSend(): boolean {
    return this.isRunning && !this.link.far.isBusy;
  }

  /** Exchanges statuses with an end that knows nothing of this one, as after a reset. */
  introduce(): void {
    this.connector.send({ kind: "status", status: this.link.told, asks: true });
  }

  onRestore(): void {
    this.connector.farEnd?.follow?.(this.link.told);
    this.connector.farEnd?.onRestore?.(this.link.far);
  }

  setBusy(isBusy: boolean): void {
    if (isBusy === this.link.isBusy) return;
    this.link.isBusy = isBusy;
    this.update();
  }

  /** Takes every step that the control register and the far end now allow. */
  update(mustTell = false): void {
    const { link, history } = this;
    const { linkDisable, linkStart, autostart } = this.owner.control();
    const gotNull = link.far.start > 0;
    const mayStart = !linkDisable && this.parts.isClocked();
    if (link.state > LinkState.Ready && linkDisable) this.enterErrorReset();
    if (link.state === LinkState.Ready && mayStart && (linkStart || (autostart && gotNull))) {
      history.starts++;
      link.state = LinkState.Started;
    }
    if (link.state > LinkState.Ready) {
      const gotFct = link.far.answers === "any" || link.far.answers === history.starts;
      link.state = !gotNull ? LinkState.Started : gotFct ? LinkState.Run : LinkState.Connecting;
    }
    this.tell(mustTell);
    this.owner.onChange();
  }

  enterErrorReset(): void {
    const { isRunning } = this;
    this.link.state = LinkState.ErrorReset;
    this.timer.setAt(cycleAfter(this.parts, ERROR_RESET_SECONDS));
    if (isRunning) this.owner.onDown();
  }

  private hear(signal: Signal): void {
    if (signal.kind === "status") this.hearStatus(signal.status, signal.asks);
    else if (!this.isRunning) return;
    else if (signal.kind === "packet") this.owner.onPacket(signal.packet);
    else this.owner.onTimeCode(signal.code);
  }

  private hearStatus(status: EndStatus, asks = false): void {
    if (this.isRunning && status.start !== this.link.far.start) {
      this.owner.onDisconnectError();
      this.enterErrorReset();
    }
    this.link.far = status;
    this.update(asks);
  }

  private tell(evenIfUnchanged: boolean): void {
    const { state, far, told, isBusy } = this.link;
    const status =
      state > LinkState.Ready ? { start: this.history.starts, answers: far.start, isBusy } : SILENT;
    if (isSameStatus(told, status) && !evenIfUnchanged) return;
    this.link.told = status;
    this.connector.send({ kind: "status", status });
  }

  private timeOut(): void {
    if (this.link.state === LinkState.ErrorReset) {
      this.link.state = LinkState.ErrorWait;
      this.timer.setAt(cycleAfter(this.parts, ERROR_WAIT_SECONDS));
    } else {
      this.link.state = LinkState.Ready;
      this.update();
    }
  }
}
