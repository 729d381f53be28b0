import type { ILogger, IPeripheral, Result } from "@lince/interfaces";
import type { Emulator, Unit, UnitFiller } from "@lince/runtime";
import type { Link } from "./cable.js";
import { type Endpoint, parseEndpoint } from "./sockets/endpoint.js";

/** What `NAME:ARGUMENT` puts at the far end of a port. */
export interface PeerKind<Target> {
  /** Such as `stream:PORT`. */
  readonly usage: string;
  /** Where its input comes from, if not from a model that snapshots hold. A replay does without such a peer. */
  readonly source?: "socket" | "file";
  /** The argument may be empty. A `SocketLink` holds the run to the wall clock while it is live. */
  open(port: Target, argument: string, emulator: Emulator): Result<Link> | Promise<Result<Link>>;
}

/** A bus as the command and board files know it. */
export interface Bus<Target = unknown> {
  /** For messages, such as `SpaceWire`. */
  readonly title: string;
  /** What models a unit of a board, if it is one of this bus's. */
  fillerFor(unit: Unit, emulator: Emulator): UnitFiller | undefined;
  /** By the number that the user gives. */
  portsOf(emulator: Emulator): ReadonlyMap<number, Target>;
  /** For `loop`, where the two are the same, and for another port's number. */
  join?(a: Target, b: Target): Result<Link>;
  /** For ports that remember their far end: the snapshot may have been saved with other links. */
  afterRestore?(emulator: Emulator): void;
  readonly peers: Readonly<Record<string, PeerKind<Target>>>;
}

/** The devices of a class in the board's units that have one of these plug&play ids, by their place among those. */
export function devicesWithId<Device extends IPeripheral>(
  emulator: Emulator,
  ids: readonly number[],
  kind: abstract new (...options: never[]) => Device,
): Map<number, Device> {
  const devices = unitsWithId(emulator, ids).map((unit) => emulator.deviceOf(unit.name));
  return new Map(devices.flatMap((device, index) => (device instanceof kind ? [[index, device]] : [])));
}

/** Looks when it is first asked, for units that know each other and are made one by one. */
export function lazily<Found>(find: () => Found): () => Found {
  let found: Found | undefined;
  return () => {
    found ??= find();
    return found;
  };
}

/** The board's units that have one of these plug&play ids. */
export function unitsWithId({ config: { board } }: Emulator, ids: readonly number[]): Unit[] {
  return board.chip.kind === "amba" ? board.chip.units.filter(({ id }) => ids.includes(id)) : [];
}

/** A peer whose argument is `PORT`, `HOST:PORT` or `unix:PATH`. */
export const socketPeer = <Target>(
  name: string,
  open: (port: Target, endpoint: Endpoint, options: { logger?: ILogger }) => Promise<Result<Link>>,
): PeerKind<Target> => ({
  usage: `${name}:PORT`,
  source: "socket",
  open(port, argument, { config: { logger } }) {
    const endpoint = parseEndpoint(argument);
    return endpoint.ok ? open(port, endpoint.value, { logger }) : endpoint;
  },
});
