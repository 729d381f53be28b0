import type { FarEnd } from "@lince/bus-kit";

export interface Packet {
  readonly bytes: Uint8Array;
  /** Whether it ends in an error marker, EEP, in place of EOP. */
  readonly endsInError: boolean;
}

/** What one end's NULLs and FCTs tell the other. */
export interface EndStatus {
  /** Counts the starts of its transmitter, so that an answer to an earlier one is known as such. 0 is silence. */
  readonly start: number;
  /** The other end's start that it has answered. An end that needs no handshake answers any. */
  readonly answers: number | "any";
  /** It gives no credit for more packets. */
  readonly isBusy: boolean;
}

export const SILENT: EndStatus = { start: 0, answers: 0, isBusy: false };

export const isSameStatus = (one: EndStatus, other: EndStatus): boolean =>
  one.start === other.start && one.answers === other.answers && one.isBusy === other.isBusy;

/** What passes over a link, as plain data. An end that `asks` has forgotten the other's status. */
export type Signal =
  | { readonly kind: "status"; readonly status: EndStatus; readonly asks?: boolean }
  | { readonly kind: "packet"; readonly packet: Packet }
  | { readonly kind: "timeCode"; readonly code: number };

export interface SpaceWireEnd extends FarEnd<Signal> {
  /** What it last told the port. */
  readonly status?: EndStatus;
  /** Keeps up with the port's status even when `hear` is not called: in a replay, and when a snapshot is restored. */
  follow?(status: EndStatus): void;
  /** The port has taken on a snapshot, and with it the far end's status of that time. */
  onRestore?(believed: EndStatus): void;
}

const BITS_PER_BYTE = 10;
const END_MARKER_BITS = 4;

export const packetSeconds = (bytes: number, bitsPerSecond: number): number =>
  (bytes * BITS_PER_BYTE + END_MARKER_BITS) / bitsPerSecond;
