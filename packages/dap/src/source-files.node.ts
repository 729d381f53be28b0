import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { baseName, type Session } from "@lince/commands";
import type { DebugInfo } from "@lince/dwarf";
import { asText } from "@lince/elf-loader";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { refuse } from "./refusal.js";

const ADVICE = "add --source-map FROM=TO or --source-dir FOLDER to args";

export const notHere = (recorded: string): string => `${recorded} is not on this machine: ${ADVICE}`;

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** How many names two paths end in alike. */
function sharedEnd(one: string, other: string): number {
  const [some, others] = [one, other].map((path) => path.split(/[\\/]/).reverse());
  return [...some, undefined].findIndex((name, index) => name === undefined || name !== others[index]);
}

/** Between the paths that an image has recorded and those of the editor. */
export class SourceFiles {
  /** By real path. Another way to the same file would open it a second time. */
  private readonly spellings = new Map<string, string>();
  private readonly known = new Map<string, DebugProtocol.Source>();
  private listed: { readonly debugInfo: DebugInfo; readonly files: readonly string[] } | undefined;

  constructor(private readonly session: Session) {}

  sourceOf(recorded: string): DebugProtocol.Source {
    const source = this.known.get(recorded) ?? this.lookFor(recorded);
    this.known.set(recorded, source);
    return source;
  }

  /** Files may have come or gone. */
  forget(): void {
    this.known.clear();
  }

  /** A file that has only its name in common with one of the image's is not taken for it. */
  recordedAs(path: string): string {
    const { sources } = this.session.parts;
    const real = realPath(path);
    this.spellings.set(real, resolve(path));
    this.forget();
    const namesakes = this.files()
      .filter((file) => baseName(file).toLowerCase() === baseName(path).toLowerCase())
      .toSorted((a, b) => sharedEnd(b, path) - sharedEnd(a, path));
    if (namesakes.length === 0)
      refuse(`the image has no line of ${baseName(path)}: is it linked in, and built with -g?`);
    return (
      namesakes.find((file) => realPath(sources.find(file) ?? file) === real) ??
      refuse(`the image was built from ${namesakes[0]}. If that is this file, ${ADVICE}`)
    );
  }

  private lookFor(recorded: string): DebugProtocol.Source {
    const found = this.session.parts.sources.find(recorded);
    const name = asText(baseName(recorded));
    // The reference makes an editor ask for the file, and show the advice that it gets in its place.
    if (found === undefined) return { name, path: recorded, sourceReference: 1 };
    return { name, path: this.spellings.get(realPath(found)) ?? resolve(found) };
  }

  private files(): readonly string[] {
    const { target } = this.session;
    if (this.listed?.debugInfo !== target.debugInfo)
      this.listed = { debugInfo: target.debugInfo, files: target.sourceFiles() };
    return this.listed.files;
  }
}
