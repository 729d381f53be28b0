import type { FormatOptions } from "@lince/dwarf";
import { asText } from "@lince/elf-loader";
import type { Result } from "@lince/interfaces";
import { hex } from "@lince/text";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { References } from "../references.js";
import { refuse } from "../refusal.js";

export type Format = Pick<FormatOptions, "hex" | "maxLength">;

/** A line of an editor's tree of variables. */
export interface Row {
  readonly name: string;
  text(format: Format): string;
  readonly type?: string;
  /** Names it in its listing's frame. */
  readonly expression?: string;
  /** Where a view of memory opens. */
  readonly address?: number;
  readonly listing?: Listing;
  readonly set?: (expression: string) => Result<void>;
}

/** What a scope or a row opens to. It is read afresh each time. */
export interface Listing {
  readonly frameId: number | undefined;
  /** Of an array. */
  readonly length?: number;
  rows(start: number, count: number): Row[];
}

export const listingOf = (frameId: number | undefined, all: () => Row[]): Listing => ({
  frameId,
  rows: (start, count) => all().slice(start, start + count),
});

/** A row that only holds others. */
export const heading = (name: string, text: string, listing: Listing | undefined): Row => ({
  name,
  text: () => text,
  listing,
});

export function rowNamed(listing: Listing, name: string): Row {
  const rows =
    listing.length === undefined ? listing.rows(0, Infinity) : listing.rows(Number(name.slice(1, -1)), 1);
  return rows.find((row) => asText(row.name) === name) ?? refuse(`there is no ${name} here`);
}

export const describeRow = (
  row: Row,
  listings: References<Listing>,
  format: Format = {},
): DebugProtocol.Variable => ({
  name: asText(row.name),
  value: asText(row.text(format)),
  type: row.type && asText(row.type),
  evaluateName: row.expression,
  memoryReference: row.address === undefined ? undefined : hex(row.address),
  variablesReference: row.listing ? listings.add(row.listing) : 0,
  indexedVariables: row.listing?.length,
  presentationHint: row.set ? undefined : { attributes: ["readOnly"] },
});
