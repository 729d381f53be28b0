import * as v from "valibot";
import { refuse } from "../refusal.js";
import { describeRow, rowNamed } from "../values/row.js";
import { scopesOf } from "../values/scopes.js";
import { integer, optional, type Requests, request, text, valueFormat, whole } from "./request.js";

/** For a client that does not ask for an array a part at a time. */
const MOST_ROWS = 1000;

export const VARIABLES: Requests = {
  scopes: request({ frameId: integer }, ({ stoppedGuest: guest }, { frameId }) => ({
    scopes: scopesOf(guest, frameId).map(({ listing, ...scope }) => ({
      ...scope,
      variablesReference: guest.surroundings.listings.add(listing),
    })),
  })),
  variables: request(
    {
      variablesReference: integer,
      filter: optional(v.picklist(["indexed", "named"])),
      start: optional(whole),
      count: optional(whole),
      format: valueFormat,
    },
    ({ guest }, { variablesReference, filter, start = 0, count, format }) => {
      const { listings } = guest.surroundings;
      const listing = listings.get(variablesReference);
      if (filter && (filter === "indexed") !== (listing.length !== undefined)) return { variables: [] };
      const rows = listing.rows(start, Math.min(count || MOST_ROWS, MOST_ROWS));
      const variables = rows.map((row) => describeRow(row, listings, format));
      const left = count && count <= MOST_ROWS ? 0 : (listing.length ?? 0) - start - rows.length;
      const rest = left > 0 ? [{ name: "…", value: `${left} more`, variablesReference: 0 }] : [];
      return { variables: [...variables, ...rest] };
    },
  ),
  setVariable: request(
    { variablesReference: integer, name: text, value: text, format: valueFormat },
    ({ stoppedGuest: guest }, { variablesReference, name, value, format }) => {
      const { listings } = guest.surroundings;
      const listing = listings.get(variablesReference);
      const set = rowNamed(listing, name).set ?? refuse(`${name} cannot be set`);
      guest.edit(() => set(value));
      return describeRow(rowNamed(listing, name), listings, format);
    },
  ),
};
