import type { StreamFormat } from "@lince/bus-kit";
import { ErrorCode, makeError, ok } from "@lince/interfaces";
import { hexDigits } from "@lince/text";
import type { Signal } from "../can-link.js";
import { bytesInHex, type CanFrame, carriedBy, idText, isValid, makeFrame } from "../frame.js";

const LONGEST_LINE = 64;
const FRAME = /^(?:[tr]([\da-fA-F]{3})|[TR]([\da-fA-F]{8}))([0-8])((?:[\da-fA-F]{2})*)$/;
/** What an adapter may not know, and refuses. Anything else is of another protocol. */
const COMMAND = /^.?\w*$/;
/** Opening, closing, bit rates, filters and the like change nothing: the guest's controller sets the pace. */
const SETTING = /^([OCLSsMmZXUQ].*)?$/;
const ANSWERS: Readonly<Record<string, string>> = { V: "V0101\r", v: "v0101\r", N: "N0001\r", F: "F00\r" };
const REFUSED = "\x07";

const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

function parseFrame(line: string): CanFrame | undefined {
  const [, standard, extended, length, hex = ""] = line.match(FRAME) ?? [];
  const isRemote = /^r/i.test(line);
  const id = Number.parseInt(standard ?? extended, 16);
  const frame = makeFrame(id, extended !== undefined, isRemote, Number(length), bytesInHex(hex));
  return isValid(frame) && hex.length === 2 * carriedBy(frame).length ? frame : undefined;
}

/** The Lawicel protocol of serial CAN adapters. We are the adapter. */
export const SLCAN: StreamFormat<Signal> = {
  encode(signal) {
    if (!("passed" in signal)) return undefined;
    const frame = signal.passed;
    const letter = frame.isRemote ? "r" : "t";
    const data = Array.from(carriedBy(frame), (byte) => hexDigits(byte, 2).toUpperCase()).join("");
    return bytesOf(
      `${frame.isExtended ? letter.toUpperCase() : letter}${idText(frame)}${frame.data.length}${data}\r`,
    );
  },
  createReader(deliver, reply) {
    let unfinished = "";
    return (chunk) => {
      const lines = (unfinished + new TextDecoder("latin1").decode(chunk)).split(/[\r\n]+/);
      unfinished = lines.pop() ?? "";
      for (const line of lines) {
        const frame = parseFrame(line);
        if (frame) deliver({ offered: frame });
        else if (/^[tTrR]/.test(line) || !COMMAND.test(line))
          return makeError(
            ErrorCode.InvalidConfig,
            `"${line.slice(0, LONGEST_LINE).replace(/[^ -~]/g, "?")}" is no frame of slcan`,
          );
        else if (line)
          reply(
            bytesOf(SETTING.test(line) ? "\r" : line.length === 1 ? (ANSWERS[line] ?? REFUSED) : REFUSED),
          );
      }
      return unfinished.length > LONGEST_LINE
        ? makeError(ErrorCode.InvalidConfig, "its line has no end")
        : ok();
    };
  },
};
