import { ErrorCode, makeError, ok, type Result } from "@lince/interfaces";

export const LOOPBACK = "127.0.0.1";
const HIGHEST_PORT = 0xffff;

/** A port alone is listened on, at 127.0.0.1, and 0 picks a free one. A host's port or a socket's path is dialled. */
export type Endpoint = { readonly port: number; readonly host?: string } | { readonly path: string };

/** `PORT`, `HOST:PORT` or `unix:PATH`. */
export function parseEndpoint(text: string): Result<Endpoint> {
  const [, path] = text.match(/^unix:(.+)$/i) ?? [];
  if (path) return ok({ path });
  const [, host, port] = text.match(/^(?:\[?(.+?)\]?:)?(\d+)$/) ?? [];
  if (host && Number(port) === 0) return makeError(ErrorCode.InvalidConfig, "port 0 can only be listened on");
  if (port && Number(port) <= HIGHEST_PORT) return ok({ port: Number(port), host });
  const cause = port ? `a port is a number up to ${HIGHEST_PORT}` : "expected PORT, HOST:PORT or unix:PATH";
  return makeError(ErrorCode.InvalidConfig, `${cause}, not "${text}"`);
}

export const describeEndpoint = (endpoint: Endpoint): string =>
  "path" in endpoint ? endpoint.path : `${endpoint.host ?? LOOPBACK}:${endpoint.port}`;
