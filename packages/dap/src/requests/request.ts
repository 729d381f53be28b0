import * as v from "valibot";
import type { Launcher } from "../launcher.js";
import { refuse } from "../refusal.js";

/** Gives the body of the response, or throws why there is none. */
type Handler = (launcher: Launcher, given: unknown) => unknown;

export type Requests = Readonly<Record<string, Handler>>;

/** Some clients send null for what they leave out. */
export const optional = <Schema extends v.GenericSchema>(schema: Schema) =>
  v.optional(
    v.pipe(
      v.nullable(schema),
      v.transform((value) => value ?? undefined),
    ),
  );

export const integer = v.pipe(v.number(), v.safeInteger());
export const whole = v.pipe(integer, v.minValue(0));
export const text = v.string();
export const flag = optional(v.boolean());
export const valueFormat = optional(v.object({ hex: flag }));

function describeIssue(issue: v.BaseIssue<unknown>): string {
  const path = v.getDotPath(issue);
  if (path === null) return `the arguments must be an object, not ${issue.received}`;
  return issue.input === undefined ? `"${path}" is missing` : `"${path}" is wrong. ${issue.message}`;
}

/** A handler that gets only arguments of the right shape. */
export function request<Entries extends v.ObjectEntries>(
  entries: Entries,
  handle: (launcher: Launcher, given: v.InferOutput<v.ObjectSchema<Entries, undefined>>) => unknown,
): Handler {
  return (launcher, given) => {
    const parsed = v.safeParse(v.object(entries), given);
    return parsed.success ? handle(launcher, parsed.output) : refuse(describeIssue(parsed.issues[0]));
  };
}

/** The number in a `memoryReference` or an `instructionReference`. */
export function addressOf(reference: string): number {
  const address = /^(0x[\da-f]+|\d+)$/i.test(reference) ? Number(reference) : Infinity;
  return address < 2 ** 32 ? address : refuse(`${reference} is no address`);
}
