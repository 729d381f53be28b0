import { type Bus, devicesWithId, type PeerKind } from "@lince/bus-kit";
import { ErrorCode, type IStateful, makeError } from "@lince/interfaces";
import type { Emulator } from "@lince/runtime";
import { hex } from "@lince/text";
import { Address, I2CMST_ID, I2cmst } from "./i2cmst.js";
import { TemperatureSensor } from "./temperature-sensor.js";

interface Place {
  readonly master: I2cmst;
  readonly address: number;
}

/** The board's first I2CMST. It is there after `addBuses`. */
export const i2cMasterOf = (emulator: Emulator): I2cmst | undefined =>
  devicesWithId(emulator, [I2CMST_ID], I2cmst).get(0);

const sensorPeer: PeerKind<Place> = {
  usage: "sensor:CELSIUS",
  open({ master, address }, argument, emulator) {
    const celsius = Number.parseFloat(argument);
    if (!(/^-?\d+(\.\d+)?$/.test(argument) && celsius >= -55 && celsius <= 125))
      return makeError(ErrorCode.InvalidConfig, "expected a temperature from -55 to 125, as in sensor:21.5");
    const sensor = new TemperatureSensor(celsius);
    const link = master.attachSlave(address, sensor);
    const state: IStateful<ReturnType<typeof sensor.saveState>> = {
      saveState: () => sensor.saveState(),
      restoreState(saved) {
        sensor.restoreState(saved);
        // The temperature is this run's setting, whatever it was when the snapshot was saved.
        sensor.setTemperature(celsius);
      },
    };
    const added = link.ok ? emulator.addState(`I2C sensor ${hex(address, 2)}`, state) : link;
    return added.ok ? link : added;
  },
};

export const I2C: Bus<Place> = {
  title: "I2C",
  fillerFor: ({ id }) => (id === I2CMST_ID ? { create: (place) => new I2cmst(place) } : undefined),
  portsOf(emulator) {
    const master = i2cMasterOf(emulator);
    const addresses = Array.from(
      { length: Address.Last - Address.First + 1 },
      (_, index) => Address.First + index,
    );
    return new Map(master && addresses.map((address) => [address, { master, address }]));
  },
  peers: { sensor: sensorPeer },
};
