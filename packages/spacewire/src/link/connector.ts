import { Port, type PortSpec, type UnitParts } from "@lince/bus-kit";
import { type EndStatus, SILENT, type Signal, type SpaceWireEnd } from "./signal.js";

/** What a port last said, and what it last heard. */
type Statuses = () => { readonly told: EndStatus; readonly far: EndStatus };

/** A port whose far end follows its status, and which hears silence when it is unplugged. */
export class Connector extends Port<Signal, SpaceWireEnd> {
  constructor(
    parts: UnitParts,
    spec: PortSpec<Signal>,
    private readonly statuses: Statuses,
  ) {
    super(parts, spec);
  }

  override unplug(): void {
    super.unplug();
    this.deliver({ kind: "status", status: SILENT });
  }

  override send(signal: Signal): void {
    if (signal.kind === "status") this.farEnd?.follow?.(signal.status);
    super.send(signal);
  }

  /** After a snapshot that was saved with another far end, or none. With the same one it does nothing. */
  catchUp(): void {
    const { farEnd } = this;
    if (farEnd && this.isExpecting) return;
    const other = farEnd?.ports?.[0];
    const status = other instanceof Connector ? other.statuses().told : (farEnd?.status ?? SILENT);
    const { start, answers } = this.statuses().far;
    if (status.start !== start || status.answers !== answers) this.deliver({ kind: "status", status });
  }
}
