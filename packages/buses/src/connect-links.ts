import type { Bus, Link, PeerKind, SocketLink } from "@lince/bus-kit";
import { ErrorCode, type Failure, LogLevel, makeError, ok, type Result } from "@lince/interfaces";
import type { Emulator } from "@lince/runtime";
import { BUS_NAMES, type BusName, type LinkSettings } from "./bus-names.js";
import { BUSES } from "./buses.js";

export interface Links extends Link {
  /** Whether input may come from outside at any moment. */
  readonly isLive: boolean;
  /** Resolves when each link that ends in `,wait` has its first peer. */
  readonly awaited: Promise<unknown>;
}

export interface ConnectOptions {
  /** Leaves out the peers whose input a recording holds. */
  readonly isReplay?: boolean;
  /** Refuses a peer on a socket, with this as the reason, before any is opened. */
  readonly whyNoSockets?: string;
  /** Restores a snapshot: after the peers that it may hold are there, and before any input that it would erase. */
  restore?(): void;
}

type AnyLink = Link & Partial<SocketLink>;

/** One port's setting. */
interface Wanted {
  readonly name: BusName;
  readonly number: number;
  readonly peer: string;
  readonly kind: PeerKind<unknown> | undefined;
}

const MOST_LISTED = 8;
const WAIT = /\s*,\s*wait$/i;

const refuse = (message: string): Failure => makeError(ErrorCode.InvalidConfig, message);

function findPort(emulator: Emulator, bus: Bus, number: number): Result<unknown> {
  const ports = bus.portsOf(emulator);
  if (ports.has(number)) return ok(ports.get(number));
  const numbers = [...ports.keys()];
  const listed = numbers.length > MOST_LISTED ? `${numbers[0]} to ${numbers.at(-1)}` : numbers.join(", ");
  return refuse(
    `the ${emulator.config.board.name} has no ${bus.title} port ${number}: it has ${listed || "none"}`,
  );
}

function listWanted(settings: LinkSettings): Wanted[] {
  return BUS_NAMES.flatMap((name) => {
    const peers = settings[name] ?? {};
    const kinds = new Map(Object.entries(BUSES[name].peers));
    return Object.entries(peers).flatMap(([key, given]) => {
      const peer = `${given}`.trim();
      // One cable may be named from both of its ends.
      if (Number(peer) < Number(key) && `${peers[Number(peer)]}` === key) return [];
      return [{ name, number: Number(key), peer, kind: kinds.get(peer.split(":")[0].toLowerCase()) }];
    });
  });
}

async function connect(emulator: Emulator, { name, number, peer, kind }: Wanted): Promise<Result<AnyLink>> {
  const bus = BUSES[name];
  const port = findPort(emulator, bus, number);
  if (!port.ok) return port;
  if (WAIT.test(peer) && kind?.source !== "socket")
    return refuse("only a peer on a socket can be waited for");
  if (kind) return kind.open(port.value, peer.replace(WAIT, "").split(":").slice(1).join(":"), emulator);
  if (bus.join && /^(loop|\d+)$/i.test(peer)) {
    const other = /loop/i.test(peer) ? port : findPort(emulator, bus, Number(peer));
    return other.ok ? bus.join(port.value, other.value) : other;
  }
  const joins = bus.join ? ["loop", "another port's number"] : [];
  return refuse(
    `a peer is one of ${[...joins, ...Object.values(bus.peers).map(({ usage }) => usage)].join(", ")}`,
  );
}

const refusePeer = ({ name, number, peer }: Wanted, cause: string): Failure =>
  refuse(`${name} ${number}=${peer}: ${cause}`);

class OpenLinks implements Links {
  private readonly links: AnyLink[] = [];
  private readonly firstPeers: unknown[] = [];

  constructor(private readonly emulator: Emulator) {}

  get isLive(): boolean {
    return this.links.some(({ isLive }) => isLive);
  }

  get awaited(): Promise<unknown> {
    return Promise.all(this.firstPeers);
  }

  async add(all: readonly Wanted[]): Promise<Result<void>> {
    for (const wanted of all) {
      const link = await connect(this.emulator, wanted);
      if (!link.ok) return refusePeer(wanted, link.message);
      this.links.push(link.value);
      const { listensOn, connected } = link.value;
      const isAwaited = WAIT.test(wanted.peer);
      if (isAwaited) this.firstPeers.push(connected);
      if (listensOn === undefined) continue;
      const port = `${BUSES[wanted.name].title} ${wanted.number}`;
      const action = isAwaited ? "waits for a peer" : "listens";
      this.emulator.config.logger?.log(LogLevel.Info, `${port} ${action} on 127.0.0.1:${listensOn}`);
    }
    return ok();
  }

  disconnect(): void {
    for (const link of this.links.splice(0)) link.disconnect();
  }
}

/** After a restore: the snapshot may remember a far end that is not there now, or lack one that is. */
export function catchUpLinks(emulator: Emulator): void {
  for (const bus of Object.values(BUSES)) bus.afterRestore?.(emulator);
}

/** Plugs in the peers, after `addBuses`. The emulator's logger hears where they listen. A failure leaves none. */
export async function connectLinks(
  emulator: Emulator,
  settings: LinkSettings,
  { isReplay = false, whyNoSockets, restore }: ConnectOptions = {},
): Promise<Result<Links>> {
  const wanted = listWanted(settings);
  const outside = isReplay ? [] : wanted.filter(({ kind }) => kind?.source);
  const socket = outside.find(({ kind }) => kind?.source === "socket");
  if (socket && whyNoSockets) return refusePeer(socket, whyNoSockets);
  const links = new OpenLinks(emulator);
  let isWhole = false;
  try {
    const modelled = await links.add(wanted.filter(({ kind }) => !kind?.source));
    if (!modelled.ok) return modelled;
    restore?.();
    const added = await links.add(outside);
    if (!added.ok) return added;
    if (restore) catchUpLinks(emulator);
    isWhole = true;
    return ok(links);
  } finally {
    if (!isWhole) links.disconnect();
  }
}
