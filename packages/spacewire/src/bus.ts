import { type Bus, devicesWithId, lazily, type PeerKind, socketPeer, unitsWithId } from "@lince/bus-kit";
import { ErrorCode, makeError } from "@lince/interfaces";
import type { Board, Emulator, Unit, UnitFiller } from "@lince/runtime";
import { hex } from "@lince/text";
import { GRSPW2_IDENTITY, Grspw2 } from "./grspw2/grspw2.js";
import type { SpaceWirePort } from "./link/link-interface.js";
import { connectPorts } from "./links/cable.js";
import { openSocket, type TcpOptions } from "./links/tcp-link.js";
import { connectRmapMemory } from "./rmap/memory.js";
import { AMBA_PORT_ID, AmbaPort } from "./router/amba-port.js";
import { AMBA_PORTS, LINK_PORTS } from "./router/registers.js";
import { ROUTER_ID, SpaceWireRouter } from "./router/router.js";

/** The GR712RC's top rate. */
const LINK_MHZ = 200;
const GR712RC_RMAP_PORTS = [0x8010_0800, 0x8010_0900];

/** Of the GR712RC's ports, only the first two have a target. */
export const hasRmap = (board: Board, { base }: Pick<Unit, "base">): boolean =>
  board.name !== "gr712rc" || GR712RC_RMAP_PORTS.includes(base);

const routerOf = (emulator: Emulator) => devicesWithId(emulator, [ROUTER_ID], SpaceWireRouter).get(0);

function fillerFor(unit: Unit, emulator: Emulator): UnitFiller | undefined {
  const { board } = emulator.config;
  if (unit.id === GRSPW2_IDENTITY.device) {
    const settings = { linkMhz: LINK_MHZ, rmap: hasRmap(board, unit), startsReady: true };
    return { create: (place) => new Grspw2({ ...place, ...settings }) };
  }
  if (unit.id === ROUTER_ID) {
    const ports = lazily(() => devicesWithId(emulator, [AMBA_PORT_ID], AmbaPort));
    return { create: (place) => new SpaceWireRouter({ ...place, ambaPort: (index) => ports().get(index) }) };
  }
  const index = unitsWithId(emulator, [AMBA_PORT_ID]).indexOf(unit);
  if (index < 0 || index >= AMBA_PORTS) return undefined;
  const inlet = lazily(() => routerOf(emulator)?.inletOf(LINK_PORTS + 1 + index));
  return { create: (place) => new AmbaPort({ ...place, inlet }) };
}

const framedPeer = (name: string, framing: TcpOptions["framing"]) =>
  socketPeer<SpaceWirePort>(name, (port, endpoint, options) =>
    openSocket(port, endpoint, { ...options, framing }),
  );

const rmapPeer: PeerKind<SpaceWirePort> = {
  usage: "rmap:BASE:SIZE",
  open(port, argument, emulator) {
    const [, base, size] = argument.match(/^(0x[\da-f]{1,10}|\d+):(0x[\da-f]+|\d+)$/i)?.map(Number) ?? [];
    if (size === undefined)
      return makeError(ErrorCode.InvalidConfig, "expected an address and a size, as in rmap:0x1000:4096");
    const memory = connectRmapMemory(port, { base, size });
    const name = `the RMAP memory of ${port.name}, of ${size} bytes at ${hex(base, 1)}`;
    const added = memory.ok ? emulator.addState(name, memory.value) : memory;
    return added.ok ? memory : added;
  },
};

/** A router's links by their numbers, 1 to 8, or else the board's GRSPW2s from 0. They are there after `addBuses`. */
export function spaceWirePorts(emulator: Emulator): ReadonlyMap<number, SpaceWirePort> {
  const links = routerOf(emulator)?.links.map((link, index) => [index + 1, link] as const);
  return links ? new Map(links) : devicesWithId(emulator, [GRSPW2_IDENTITY.device], Grspw2);
}

export const SPACEWIRE: Bus<SpaceWirePort> = {
  title: "SpaceWire",
  fillerFor,
  portsOf: spaceWirePorts,
  join: connectPorts,
  afterRestore(emulator) {
    const added = emulator.peripherals.filter((device) => device instanceof Grspw2);
    for (const { connector } of new Set([...spaceWirePorts(emulator).values(), ...added]))
      connector.catchUp();
  },
  peers: { ssdtp: framedPeer("ssdtp", "ssdtp"), tcp: framedPeer("tcp", "length"), rmap: rmapPeer },
};
