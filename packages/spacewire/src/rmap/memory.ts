import type { Link } from "@lince/bus-kit";
import { ErrorCode, type IStateful, makeError, ok, type Result } from "@lince/interfaces";
import type { SpaceWirePort } from "../link/link-interface.js";
import type { Signal } from "../link/signal.js";
import { HostEnd } from "../links/host-end.js";
import { DEFAULT_LOGICAL_ADDRESS, type RmapCommand } from "./packets.js";
import { type RmapTarget, serveRmap } from "./target.js";

export interface RmapMemoryOptions {
  /** The default is 0. */
  readonly base?: number;
  /** Up to 16 MiB. */
  readonly size: number;
  /** The default is 0xfe. */
  readonly logicalAddress?: number;
  /** The default is 0. */
  readonly key?: number;
}

/** Give it to `emulator.addState`, and snapshots hold its bytes. */
export interface RmapMemory extends Link, IStateful<Uint8Array> {
  readonly bytes: Uint8Array;
}

const MOST_BYTES = 2 ** 24;
const ADDRESSES = 2 ** 40;
const WORD_BYTES = 4;

class MemoryEnd extends HostEnd {
  constructor(
    port: SpaceWirePort,
    private readonly target: RmapTarget,
  ) {
    super(port.connector, {
      onPacket: (bytes, { endsInError }) => {
        const { reply } = serveRmap({ bytes, endsInError }, target);
        if (reply) this.send(reply);
      },
    });
    this.isUp = true;
  }

  /** A guest that takes no replies gets no credit for more commands. */
  override hear(signal: Signal): void {
    super.hear(signal);
    if (signal.kind === "status")
      this.deliver({ kind: "status", status: { ...this.status, isBusy: signal.status.isBusy } });
  }

  hearAgain(signal: Signal): void {
    if (signal.kind === "packet") serveRmap(signal.packet, this.target);
  }
}

function spanOf({ kind, length, increments }: RmapCommand): number {
  if (kind === "modify") return length / 2;
  return increments ? length : Math.min(length, WORD_BYTES);
}

/** Puts an RMAP target at the far end of a port's link: a memory, which refuses what is outside it. */
export function connectRmapMemory(port: SpaceWirePort, options: RmapMemoryOptions): Result<RmapMemory> {
  const { base = 0, size, logicalAddress = DEFAULT_LOGICAL_ADDRESS, key = 0 } = options;
  if (!(Number.isInteger(size) && size >= 1 && size <= MOST_BYTES))
    return makeError(ErrorCode.InvalidConfig, `an RMAP memory has 1 to ${MOST_BYTES} bytes, not ${size}`);
  if (!(Number.isInteger(base) && base >= 0 && base + size <= ADDRESSES))
    return makeError(ErrorCode.InvalidConfig, "an RMAP memory must lie within addresses of 40 bits");
  const bytes = new Uint8Array(size);
  const end = new MemoryEnd(port, {
    key,
    verifyBytes: Infinity,
    isAddressed: (logical) => logical === logicalAddress,
    allows(command) {
      const offset = command.extendedAddress * 2 ** 32 + command.address - base;
      return offset >= 0 && offset + spanOf(command) <= size;
    },
    read: (address, length) => bytes.slice((address - base) >>> 0, ((address - base) >>> 0) + length),
    write(address, data) {
      bytes.set(data, (address - base) >>> 0);
      return true;
    },
  });
  const plugged = end.plug();
  if (!plugged.ok) return plugged;
  return ok({
    bytes,
    saveState: () => bytes.slice(),
    restoreState: (saved) => bytes.set(saved),
    disconnect: () => end.unplug(),
  });
}
