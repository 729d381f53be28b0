import { dirname } from "node:path";
import type { SessionParts, TypedConsole } from "@lince/commands";
import { Debugger } from "@lince/debugger";
import { Sources } from "@lince/debugger/sources";
import { simTimeNs } from "@lince/interfaces";
import { launch } from "@lince/runner";
import { connectUarts } from "../consoles/connect.js";
import type { Console } from "../consoles/console.js";
import { watchForPerson } from "../consoles/person.js";
import { tuneEngine } from "../engine-flags.js";
import { orFail } from "../exit-code.js";
import { checkFileClashes } from "../file-clashes.js";
import { createLogger } from "../messages.js";
import type { RunFlags } from "../run/run-flags.js";
import { checkSavePath, save } from "../snapshots/save.js";
import { debuggerOptions } from "./options.js";

export interface SessionFlags extends RunFlags {
  /** Those of `--ex`, with a `source` for each `-x`. */
  readonly ex?: readonly string[];
  readonly sourceDir?: readonly string[];
  readonly sourceMap?: readonly (readonly [from: string, to: string])[];
}

interface FrontEnd {
  /** Takes the place of stdin and stdout. */
  readonly pane?: TypedConsole;
  /** It is aborted if a plugin fails. */
  readonly stop: AbortController;
  /** Holds the guest back until the front end has caught up. */
  rest?(): Promise<void>;
}

/** Sources are usually beside the image, or beside a folder that it was built in. */
const foldersAround = (path: string): string[] => [
  dirname(path),
  dirname(dirname(path)),
  dirname(dirname(dirname(path))),
];

/** Sets a guest up as the flags say, for as long as `use` debugs it. */
export async function withDebugger<T>(
  path: string | undefined,
  flags: SessionFlags,
  { pane, stop, rest }: FrontEnd,
  use: (parts: SessionParts, consoles: readonly Console[]) => Promise<T>,
): Promise<{ result: T; isSaved: boolean }> {
  await checkFileClashes(path, flags);
  checkSavePath(flags);
  const logger = createLogger(flags.verbose === true);
  const { emulator, plugins, readAgain } = orFail(await launch(path, flags, logger));
  // In an editor's Electron, V8 is not the one that goes with its version of Node.
  if (!process.versions.electron) tuneEngine({ timing: emulator.config.timing });
  const consoles: Console[] = [];
  try {
    await connectUarts(emulator, flags.uart ?? new Map(), consoles, { inPlaceOfStdio: pane });
    const shared = debuggerOptions(flags, consoles, {
      realtime: flags.realtime === true,
      outside: plugins,
      signal: stop.signal,
    });
    const waitsForPerson = watchForPerson(emulator, pane ? [pane] : []);
    const target = new Debugger(emulator, {
      ...shared,
      logger,
      async rest() {
        await shared.rest?.();
        await rest?.();
      },
      isRealtime: () => shared.isRealtime?.() || waitsForPerson(),
      expectsInput: () =>
        pane?.isStarved ||
        plugins.isLive ||
        consoles.some(({ isStarved, source }) => isStarved && source.isOpen),
    });
    const folders = [
      ...(flags.sourceDir ?? []),
      ".",
      ...foldersAround(flags.symbols ?? path ?? flags.restore ?? "."),
    ];
    const parts = {
      target,
      sources: new Sources({ remaps: flags.sourceMap, folders }),
      deadline: flags.budget === Infinity ? undefined : simTimeNs(Number(emulator.now()) + flags.budget),
      readImage: readAgain,
    };
    const result = await plugins.guard(() => use(parts, consoles));
    return { result, isSaved: await save(emulator, flags) };
  } catch (error) {
    // An error from a plugin's own timer leaves the front end up.
    stop.abort();
    await new Promise((resolve) => setImmediate(resolve));
    throw error;
  } finally {
    for (const { source } of consoles) source.close();
    await plugins.close();
  }
}
