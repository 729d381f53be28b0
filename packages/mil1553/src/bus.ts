import { type Bus, devicesWithId, type PeerKind } from "@lince/bus-kit";
import { ErrorCode, makeError, ok } from "@lince/interfaces";
import type { Emulator, UnitFiller } from "@lince/runtime";
import { B1553BRM_ID, B1553Brm } from "./brm/b1553brm.js";
import { GR1553B_ID, Gr1553b } from "./gr1553b/gr1553b.js";
import { type Mil1553Port, Mil1553Unit } from "./protocol/mil1553-unit.js";
import { Mil1553Bus } from "./scripted/mil1553-bus.js";

const FILLERS: Readonly<Record<number, UnitFiller>> = {
  [GR1553B_ID]: { create: (place) => new Gr1553b(place) },
  [B1553BRM_ID]: { create: (place) => new B1553Brm(place) },
};

const terminalsPeer: PeerKind<Mil1553Port> = {
  usage: "terminals:ADDRESS,…",
  open(port, argument, emulator) {
    if (!/^\d+(\s*,\s*\d+)*$/.test(argument))
      return makeError(ErrorCode.InvalidConfig, "expected the terminals' addresses, as in terminals:1,5");
    const bus = new Mil1553Bus();
    for (const address of argument.split(",").map(Number)) {
      const terminal = bus.addTerminal(address);
      const name = `terminal ${address} on the bus of ${port.name}`;
      const added = terminal.ok ? emulator.addState(name, terminal.value) : terminal;
      if (!added.ok) return added;
    }
    const connected = bus.connect(port);
    return connected.ok ? ok(bus) : connected;
  },
};

/** The board's interfaces, from 0. They are there after `addBuses`. */
export const mil1553Ports = (emulator: Emulator): ReadonlyMap<number, Mil1553Port> =>
  devicesWithId(emulator, [GR1553B_ID, B1553BRM_ID], Mil1553Unit);

export const MIL1553: Bus<Mil1553Port> = {
  title: "MIL-STD-1553",
  fillerFor: ({ id }) => FILLERS[id],
  portsOf: mil1553Ports,
  peers: { terminals: terminalsPeer },
};
