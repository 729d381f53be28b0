import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { ErrorCode, type Failure, LogLevel, makeError, ok } from "@lince/interfaces";
import { openDatagrams } from "./datagrams.node.js";
import { describeEndpoint, type Endpoint, LOOPBACK } from "./endpoint.js";
import type { OpenStream, SocketLink, SocketOptions, StreamHandler } from "./stream.js";

const MOST_UNSENT_BYTES = 2 ** 20;
const PARTING_MS = 2000;

const CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use",
  EACCES: "it is not permitted",
  ECONNREFUSED: "nothing listens there",
  ENOENT: "nothing listens there",
  ENOTFOUND: "there is no such host",
  ERR_SOCKET_BAD_PORT: "a port is a number up to 65535",
};

function failure(action: string, endpoint: Endpoint, error: unknown): Failure {
  const { code = "", message } = error as NodeJS.ErrnoException;
  const cause = CAUSES[code] ?? message;
  return makeError(ErrorCode.InvalidConfig, `cannot ${action} ${describeEndpoint(endpoint)}: ${cause}`);
}

/** Holds one peer at a time. */
class Seat {
  socket: Socket | undefined;

  constructor(
    private readonly handler: StreamHandler,
    private readonly options: SocketOptions,
  ) {}

  take(socket: Socket): void {
    this.vacate();
    this.socket = socket.setNoDelay();
    const lose = (level: LogLevel, cause: string): void => {
      if (this.socket !== socket) return;
      this.options.logger?.log(level, `${this.options.name}: ${cause}`);
      this.vacate();
    };
    socket.on("data", (chunk) => {
      const outcome = read(chunk);
      if (outcome.ok) return;
      lose(LogLevel.Warn, `the peer is dropped: ${outcome.message}`);
      socket.destroy();
    });
    socket.on("drain", () => this.handler.onDrain?.());
    socket.on("error", ({ message }) => lose(LogLevel.Warn, `the peer is lost: ${message}`));
    socket.on("end", () => lose(LogLevel.Info, "the peer has left"));
    const read = this.handler.onOpen({
      get isCongested() {
        return socket.writableLength > MOST_UNSENT_BYTES;
      },
      write: (bytes) => void socket.write(bytes),
      setPaused: (isPaused) => void (isPaused ? socket.pause() : socket.resume()),
    });
  }

  /** What was sent still reaches a peer that reads it, but one that does not is cut off: unsent data keeps a process alive. */
  vacate(): void {
    const { socket, options } = this;
    if (!socket) return;
    socket.removeAllListeners("data").removeAllListeners("drain").resume().unref().end();
    setTimeout(() => {
      if (socket.writableLength > 0)
        options.logger?.log(
          LogLevel.Warn,
          `${options.name}: the last peer has not read all that it was sent`,
        );
      socket.destroy();
    }, PARTING_MS).unref();
    this.socket = undefined;
    this.handler.onClose();
  }

  close(): void {
    this.vacate();
    this.options.onEnd?.();
  }
}

async function listen(port: number, seat: Seat): Promise<SocketLink> {
  const server = createServer((socket) => seat.take(socket));
  await once(server.listen({ port, host: LOOPBACK }), "listening");
  return {
    listensOn: (server.address() as AddressInfo).port,
    connected: new Promise((resolve) => server.once("connection", () => resolve())),
    get isLive() {
      return server.listening;
    },
    disconnect() {
      server.close();
      seat.close();
    },
  };
}

async function dial(endpoint: Endpoint, seat: Seat): Promise<SocketLink> {
  const socket = connect(endpoint);
  await once(socket, "connect");
  seat.take(socket);
  return {
    listensOn: undefined,
    connected: Promise.resolve(),
    get isLive() {
      return seat.socket !== undefined;
    },
    disconnect: () => seat.close(),
  };
}

export const openStream: OpenStream = async (endpoint, handler, options) => {
  const seat = new Seat(handler, options);
  const listens = "port" in endpoint && endpoint.host === undefined;
  try {
    if (options.datagrams) return ok(await openDatagrams(endpoint, handler, options));
    return ok(await (listens ? listen(endpoint.port, seat) : dial(endpoint, seat)));
  } catch (error) {
    return failure(listens ? "listen on" : "connect to", endpoint, error);
  }
};
