import {
  type Bus,
  devicesWithId,
  lazily,
  type PeerKind,
  parseEndpoint,
  readText,
  socketPeer,
  unitsWithId,
} from "@lince/bus-kit";
import { ErrorCode, makeError, ok, type Result } from "@lince/interfaces";
import type { Emulator, Unit, UnitFiller } from "@lince/runtime";
import type { CanPort } from "./can-link.js";
import { parseCandump } from "./formats/candump.js";
import { GRCAN_ID, Grcan } from "./grcan.js";
import { connectCannelloni, connectCanPeer, connectSlcan, joinCan } from "./links.js";
import { CanMultiplexer, MULTIPLEXER_ID } from "./multiplexer.js";
import { OCCAN_ID, Occan } from "./occan/occan.js";
import { packSchedule } from "./schedule.js";

const MOST_LOG_MIB = 64;

function fillerFor(unit: Unit, emulator: Emulator): UnitFiller | undefined {
  if (unit.id === GRCAN_ID) return { create: (place) => new Grcan(place) };
  if (unit.id === MULTIPLEXER_ID) {
    function onChange(): void {
      for (const occan of devicesWithId(emulator, [OCCAN_ID], Occan).values()) occan.onBusChange();
    }
    return { create: (place) => new CanMultiplexer({ ...place, onChange }) };
  }
  const index = unitsWithId(emulator, [OCCAN_ID]).indexOf(unit);
  if (index < 0) return undefined;
  const multiplexers = lazily(() => devicesWithId(emulator, [MULTIPLEXER_ID], CanMultiplexer));
  const isSelected = () => index > 1 || (multiplexers().get(0)?.selects(index) ?? true);
  return { create: (place) => new Occan({ ...place, isSelected }) };
}

function parseFirstPeer(text: string): Result<{ host: string; port: number }> {
  const endpoint = parseEndpoint(text);
  if (!endpoint.ok) return endpoint;
  const { value } = endpoint;
  return "port" in value && value.port > 0
    ? ok({ host: value.host ?? "127.0.0.1", port: value.port })
    : makeError(ErrorCode.InvalidConfig, `to= takes PORT or HOST:PORT, from 1 up, not "${text}"`);
}

const cannelloniPeer: PeerKind<CanPort> = {
  usage: "cannelloni:PORT",
  source: "socket",
  open(port, argument, { config: { logger } }) {
    const [, own = argument, remote] = argument.match(/^(\d+),to=(.*)$/) ?? [];
    const endpoint = parseEndpoint(own);
    if (!endpoint.ok) return endpoint;
    const to = remote === undefined ? ok(undefined) : parseFirstPeer(remote);
    return to.ok ? connectCannelloni(port, endpoint.value, { logger, firstPeer: to.value }) : to;
  },
};

const logPeer: PeerKind<CanPort> = {
  usage: "log:FILE",
  source: "file",
  async open(port, path) {
    const text = await readText(path, MOST_LOG_MIB);
    const frames = text.ok ? parseCandump(text.value) : text;
    if (!frames.ok) return frames;
    const peer = connectCanPeer(port);
    // A snapshot that was saved with this log knows how far it had come.
    if (peer.ok && !port.hasSchedule(packSchedule(frames.value))) peer.value.schedule(frames.value);
    return peer;
  },
};

/** The board's OCCANs and then its GRCANs, from 0. They are there after `addBuses`. */
export function canPorts(emulator: Emulator): ReadonlyMap<number, CanPort> {
  const ports = [devicesWithId(emulator, [OCCAN_ID], Occan), devicesWithId(emulator, [GRCAN_ID], Grcan)];
  return new Map(ports.flatMap((devices): CanPort[] => [...devices.values()]).entries());
}

export const CAN: Bus<CanPort> = {
  title: "CAN",
  fillerFor,
  portsOf: canPorts,
  join: (a, b) => joinCan([a, b]),
  peers: { cannelloni: cannelloniPeer, slcan: socketPeer("slcan", connectSlcan), log: logPeer },
};
