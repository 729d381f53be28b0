import { ErrorCode, makeError, ok, type Result } from "@lince/interfaces";
import type { FarEnd, Port } from "./port.js";

export interface Link {
  /** Pulls the plug. */
  disconnect(): void;
}

export interface CableOptions {
  /** Simulated nanoseconds from one end to the other. The default is 1,000. */
  readonly delayNs?: number;
}

export function checkUnplugged(...ports: readonly Pick<Port<never>, "name" | "farEnd">[]): Result<void> {
  const taken = ports.find(({ farEnd }) => farEnd);
  return taken ? makeError(ErrorCode.InvalidConfig, `${taken.name} is connected already`) : ok();
}

/** Puts the host's own code at the far end of a port. */
export function plugIn<Signal>(port: Port<Signal>, end: FarEnd<Signal>): Result<Link> {
  const unplugged = checkUnplugged(port);
  if (!unplugged.ok) return unplugged;
  port.plug(end);
  return ok({
    disconnect() {
      if (port.farEnd === end) port.unplug();
    },
  });
}

/** Joins ports, of one emulator or of several, so that each hears all the others. A lone port hears itself. */
export function joinPorts<Signal>(
  given: readonly Port<Signal>[],
  { delayNs = 1000 }: CableOptions = {},
): Result<Link> {
  if (!(Number.isFinite(delayNs) && delayNs >= 0))
    return makeError(ErrorCode.InvalidConfig, `a cable's delay is 0 ns or more, not ${delayNs}`);
  const unplugged = checkUnplugged(...given);
  if (!unplugged.ok) return unplugged;
  const ports = [...new Set(given)];
  for (const port of ports) {
    const hearers = ports.length === 1 ? [port] : ports.filter((other) => other !== port);
    port.plug({
      ports: hearers,
      hear(signal, sentAtNs) {
        for (const hearer of hearers) hearer.deliver(signal, sentAtNs + delayNs);
      },
    });
  }
  return ok({
    disconnect() {
      for (const port of ports.splice(0)) port.unplug();
    },
  });
}
