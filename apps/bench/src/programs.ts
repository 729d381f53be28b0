import { readdirSync, statSync } from "node:fs";
import { basename, join, parse, resolve } from "node:path";
import { guestPath } from "@lince/guests";
import { BenchError } from "./bench-error.js";

const GROUP_TITLES = new Map([
  ["integer", "Integer"],
  ["flat", "Large flat code"],
  ["float", "Floating point"],
  ["other", "Other"],
]);

/** Any other name of a group is its own title. */
export const titleOf = (group: string): string => GROUP_TITLES.get(group) ?? group;

export interface Image {
  readonly name: string;
  readonly elf: string;
  /** Lince's board, where the default one will not do. */
  readonly soc?: string;
}

export interface Program extends Image {
  readonly group: string;
  /** The same program, built for the host. */
  readonly native?: string;
}

const IMAGE_NAME = /\.(exe|elf)$/i;

function existingFile(path: string): string {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new BenchError(`${path} is not a file`);
  return resolve(path);
}

export const guestImage = (name: string): Image => ({ name, elf: guestPath(name) });

export const imageAt = (path: string, soc: string): Image => ({
  name: parse(path).name,
  elf: existingFile(path),
  soc,
});

function programsIn(folder: string, group: string, soc: string): Program[] {
  const names = readdirSync(folder).filter((name) => IMAGE_NAME.test(name));
  if (names.length === 0) throw new BenchError(`no .exe or .elf file is in ${folder}`);
  return names.sort().map((name) => ({ ...imageAt(join(folder, name), soc), group }));
}

/** Reads `elf[,group[,native]]` or `folder[,group]`. */
export function parsePrograms(argument: string, soc: string): Program[] {
  const [path, group, native, ...rest] = argument.split(",");
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  if (rest.length > 0 || (isFolder && native !== undefined))
    throw new BenchError(`${argument} is neither elf[,group[,native]] nor folder[,group]`);
  if (isFolder) return programsIn(path, group || basename(resolve(path)), soc);
  return [{ ...imageAt(path, soc), group: group || "integer", native: native && existingFile(native) }];
}
