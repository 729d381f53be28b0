import { LogLevel, type Result } from "@lince/interfaces";
import { type Plugin, type PluginConfigure, type PluginOptions, varyBoard } from "@lince/runtime";
import { addSpaceWire, type SpaceWireOptions } from "./add-spacewire.js";
import { connectPorts } from "./links/cable.js";
import { connectTcp, listenTcp } from "./links/tcp-link.js";

interface Options extends SpaceWireOptions {
  readonly replace?: string;
  readonly to?: number;
  readonly connect?: number;
  readonly listen?: number;
  readonly wait?: boolean;
}

const TYPES: Readonly<Record<keyof Options, string>> = {
  port: "number",
  base: "number",
  irq: "number",
  channels: "number",
  linkMhz: "number",
  rmap: "boolean",
  replace: "string",
  to: "number",
  connect: "number",
  listen: "number",
  wait: "boolean",
};

function check(options: PluginOptions): Options {
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(TYPES, key))
      throw new Error(`it has no option ${key}: it has ${Object.keys(TYPES).join(", ")}`);
    const type = TYPES[key as keyof Options];
    if (typeof value !== type) throw new Error(`its option ${key} takes a ${type}, not "${value}"`);
  }
  const links = ["to", "connect", "listen"].filter((key) => key in options);
  if (links.length > 1) throw new Error(`a port has one link: choose between ${links.join(" and ")}`);
  return options;
}

function orThrow<T>(result: Result<T>): T {
  if (!result.ok) throw new Error(result.message);
  return result.value;
}

/** Takes the unit that the option `replace` names out of the board. */
export const configure: PluginConfigure = ({ board }, given) => {
  const { replace } = check(given);
  return replace === undefined ? {} : { board: orThrow(varyBoard(board, { remove: [replace] })) };
};

/** For `--plugin @lince/spacewire`: one port, and its link. */
export const plugin: Plugin = async (emulator, given, limits) => {
  const options = check(given);
  const { to, connect, listen, wait = true, channels, linkMhz } = options;
  const { logger } = emulator.config;
  const port = orThrow(addSpaceWire(emulator, options));
  if (to !== undefined) {
    const isLoop = options.base === undefined && to === (options.port ?? 0);
    orThrow(
      connectPorts(port, isLoop ? port : orThrow(addSpaceWire(emulator, { port: to, channels, linkMhz }))),
    );
  }
  const tcpPort = connect ?? listen;
  if (tcpPort === undefined) return {};
  if (limits?.whyNoSockets) throw new Error(limits.whyNoSockets);

  const link = orThrow(await (listen === undefined ? connectTcp : listenTcp)(port, tcpPort, { logger }));
  if (listen !== undefined)
    logger?.log(
      LogLevel.Info,
      `${port.name} ${wait ? "waits" : "listens"} for a peer on 127.0.0.1:${link.tcpPort}`,
    );
  if (wait) await link.connected;
  return {
    get isLive() {
      return link.isLive;
    },
    close: () => link.disconnect(),
  };
};
