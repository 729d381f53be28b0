import { assembleImage, type ElfImage } from "@lince/elf-loader";
import { type ILogger, virtAddr } from "@lince/interfaces";
import { checkConfig, Emulator, type EmulatorConfig } from "@lince/runtime";
import { type BoardFlags, configFor } from "./board-flags.js";
import { tuneEngine } from "./engine-flags.js";
import { CommandError, ExitCode, orFail } from "./exit-code.js";
import { applyFaults, type FaultFlags } from "./fault-flag.js";
import type { ImageFlags } from "./image-flags.js";
import { otherBoardFor, ramBaseFor, ramNeededFor } from "./image-hints.js";
import type { PluginFlags } from "./plugins/plugin-flag.js";
import { type ActivePlugins, applyPlugins, configureByPlugins } from "./plugins.js";
import { readImages } from "./read-images.js";
import type { SnapshotFlags } from "./snapshots/flags.js";
import { openSnapshot } from "./snapshots/restore.js";

export function checkedConfig(flags: BoardFlags): EmulatorConfig {
  const config = configFor(flags);
  orFail(checkConfig(config), ExitCode.BadConfiguration);
  return config;
}

/** It leaves the board as a loader does, for GDB's `load` to fill. */
const emptyImage = ({ ramBase }: EmulatorConfig): ElfImage =>
  assembleImage({ entry: virtAddr(ramBase), segments: [], sections: [], symbols: [] });

/** An emulator with the image loaded. What is wrong with either is a `CommandError`. */
function boot(
  path: string | undefined,
  flags: BoardFlags & ImageFlags,
  logger: ILogger,
  boardConfig = checkedConfig(flags),
): Emulator {
  const image = path === undefined ? emptyImage(boardConfig) : readImages(path, flags, logger);
  const otherBoard = otherBoardFor(image, flags.soc);
  if (otherBoard) {
    throw new CommandError(
      ExitCode.BadImage,
      `${path} is not built for the ${flags.soc}: use --soc ${otherBoard}`,
    );
  }
  const config = { ...boardConfig, ramBase: ramBaseFor(image, boardConfig), logger };
  const emulator = orFail(Emulator.create(config), ExitCode.BadConfiguration);
  const ramNeeded = ramNeededFor(image, config);
  orFail(emulator.loadElf(image), ExitCode.BadImage, ramNeeded ? `: use --ram ${ramNeeded} or more` : "");
  return emulator;
}

/** An emulator from the images or from a snapshot, with the plugins and the faults applied. */
export async function bootWithPlugins(
  path: string | undefined,
  flags: BoardFlags & ImageFlags & PluginFlags & FaultFlags & SnapshotFlags,
  logger: ILogger,
): Promise<{ emulator: Emulator; plugins: ActivePlugins }> {
  const saved = flags.restore === undefined ? undefined : openSnapshot(flags.restore, path, flags, logger);
  const emulator =
    saved?.emulator ?? boot(path, flags, logger, await configureByPlugins(checkedConfig(flags), flags));
  const plugins = await applyPlugins(emulator, flags);
  try {
    // A snapshot or a fault may be of a plugin's device.
    saved?.restore();
    applyFaults(emulator, flags);
  } catch (error) {
    await plugins.close();
    throw plugins.explain(error);
  }
  tuneEngine();
  return { emulator, plugins };
}
