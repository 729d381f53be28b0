import { checkUnplugged } from "@lince/bus-kit";
import type { Result } from "@lince/interfaces";
import type { Connector } from "../link/connector.js";
import { type EndStatus, SILENT, type Signal, type SpaceWireEnd } from "../link/signal.js";

export interface PeerCallbacks {
  /** Called during the run, when the packet's last bit has left the port. */
  onPacket?(bytes: Uint8Array, end: { readonly endsInError: boolean }): void;
  /** The count is in bits 5:0, and the control flags in 7:6. */
  onTimeCode?(code: number): void;
}

/** The far end of a link as the host plays it: started for as long as it is up, with no handshake. */
export class HostEnd implements SpaceWireEnd {
  isUp = false;
  isPortReady = false;
  private isBusy = false;

  constructor(
    protected readonly connector: Connector,
    private readonly callbacks: PeerCallbacks,
  ) {}

  hear(signal: Signal): void {
    if (signal.kind === "packet") this.callbacks.onPacket?.(signal.packet.bytes, signal.packet);
    else if (signal.kind === "timeCode") this.callbacks.onTimeCode?.(signal.code);
    else if (signal.asks) this.announce();
  }

  follow({ start, isBusy }: EndStatus): void {
    this.isPortReady = start > 0 && !isBusy;
  }

  setUp(isUp: boolean): void {
    this.isUp = isUp;
    this.isBusy = false;
    this.announce();
  }

  setBusy(isBusy: boolean): void {
    if (isBusy === this.isBusy) return;
    this.isBusy = isBusy;
    this.announce();
  }

  deliver(signal: Signal): void {
    if (this.connector.farEnd === this) this.connector.deliver(signal);
  }

  send(bytes: Uint8Array, endsInError = false): void {
    this.deliver({ kind: "packet", packet: { bytes, endsInError } });
  }

  plug(): Result<void> {
    const unplugged = checkUnplugged(this.connector);
    if (unplugged.ok) this.connector.plug(this);
    return unplugged;
  }

  unplug(): void {
    if (this.connector.farEnd === this) this.connector.unplug();
  }

  get status(): EndStatus {
    return this.isUp ? { start: 1, answers: "any", isBusy: this.isBusy } : SILENT;
  }

  protected announce(): void {
    this.deliver({ kind: "status", status: this.status });
  }
}
