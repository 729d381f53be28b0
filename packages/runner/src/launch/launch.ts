import { BUS_NAMES, type LinkSettings } from "@lince/buses";
import { assembleImage, type ElfImage } from "@lince/elf-loader";
import { otherBoardFor, ramNeededFor, SOCS, type Soc } from "@lince/guest-software";
import { ErrorCode, type ILogger, LogLevel, type Result, virtAddr } from "@lince/interfaces";
import { checkConfig, Emulator, type EmulatorConfig, type PluginLimits } from "@lince/runtime";
import {
  type ActivePlugins,
  applyPlugins,
  configureByPlugins,
  type PluginSettings,
} from "../plugins/plugins.js";
import { asResult, attempt, orFail } from "../run-error.js";
import { type BoardSettings, configFor, USUAL_SOC } from "./board-settings.js";
import { type CompleteImage, completerFor } from "./complete-image.js";
import { applyFaults, type FaultSettings } from "./faults.js";
import { fillMemories } from "./fill-memories.js";
import { fillBusUnit } from "./load-buses.js";
import { withMainRamFor } from "./main-ram.js";
import type { TrafficFiles } from "./open-buses.js";
import { type ImageSettings, readImages } from "./read-images.js";
import { type BoardFileSettings, withBoardFile } from "./with-board-file.js";

/** Named as the command's flags are. They are plain data, so that they can be sent to a worker. */
export interface LaunchSettings
  extends BoardSettings,
    BoardFileSettings,
    ImageSettings,
    PluginSettings,
    FaultSettings,
    LinkSettings,
    TrafficFiles {
  /** A snapshot file to go on from. */
  readonly restore?: string;
}

export interface Launched {
  readonly emulator: Emulator;
  /** Run the emulator inside their `guard`, and `close` them afterwards. */
  readonly plugins: ActivePlugins;
  /** In a replay, the nanoseconds from its start in which the recorded run will have ended. */
  readonly replayBudget?: number;
  /** Reads the images afresh, as after a build. There is none if no image was named. */
  readonly readAgain?: () => Result<ElfImage>;
}

/** For a run that nobody attends. */
interface PeerLimits extends PluginLimits {
  /** Nanoseconds of host time for the peers that are waited for to come. */
  readonly timeout?: number;
}

const TRAFFIC_FILES = ["capture", "record", "replay"] as const;

const SILENT: ILogger = { log() {} };

function checkedConfig(settings: BoardSettings): EmulatorConfig {
  const config = configFor(settings);
  orFail(checkConfig(config), ErrorCode.InvalidConfig);
  return config;
}

/** Finds what is wrong with the settings whatever the image, which may choose the board. */
export async function checkSettings(settings: LaunchSettings): Promise<void> {
  const suits = (soc: Soc) => checkConfig(configFor({ ...settings, soc })).ok;
  const soc = settings.soc ?? (Object.keys(SOCS) as Soc[]).find(suits);
  await configureByPlugins(checkedConfig({ ...settings, soc }), settings);
}

/** It leaves the board as a loader does, for GDB's `load` to fill. */
const emptyImage = ({ ramBase }: EmulatorConfig): ElfImage =>
  assembleImage({ entry: virtAddr(ramBase), segments: [], sections: [], symbols: [] });

/** The board that is named always wins. Without one, an image that plainly belongs to another gets that. */
function chooseSoc(
  path: string,
  image: ElfImage,
  { soc, layout }: BoardSettings,
  logger: ILogger,
): Soc | undefined {
  const other = (soc ?? layout) === undefined ? otherBoardFor(image, USUAL_SOC) : undefined;
  if (other)
    logger.log(
      LogLevel.Info,
      `${path} is built for another board than the ${USUAL_SOC}: running it with --soc ${other}`,
    );
  return other ?? soc;
}

/** An emulator with the image loaded. What is wrong with either is a `RunError`. */
async function boot(
  path: string | undefined,
  settings: LaunchSettings,
  logger: ILogger,
): Promise<{ emulator: Emulator; complete: CompleteImage }> {
  const named = path === undefined ? undefined : readImages(path, settings, logger);
  const soc = path && named ? chooseSoc(path, named, settings, logger) : settings.soc;
  const board = await configureByPlugins(checkedConfig({ ...settings, soc }), settings);
  const image = named ?? emptyImage(board);
  const complete = await completerFor(path, image, settings);
  const config = { ...withMainRamFor(image, board, settings), logger };
  const emulator = orFail(Emulator.create(config), ErrorCode.InvalidConfig);
  const other = settings.soc && !settings.layout ? otherBoardFor(image, settings.soc) : undefined;
  const misfit = other && `${path} seems to be built for --soc ${other}`;
  const ramNeeded = ramNeededFor(image, config);
  const sizeFlag = settings.sdram !== undefined && config.ramBase !== board.ramBase ? "sdram" : "ram";
  const advice = ramNeeded ? `: use --${sizeFlag} ${ramNeeded} or more` : misfit ? `: ${misfit}` : "";
  orFail(emulator.loadElf(complete(image, config)), ErrorCode.ElfLoadError, advice);
  if (misfit) logger.log(LogLevel.Warn, misfit);
  return { emulator, complete };
}

/** From the images or from a snapshot, with the plugins and the faults applied. */
export async function bootWithPlugins(
  path: string | undefined,
  given: LaunchSettings,
  logger = SILENT,
  { timeout, ...limits }: PeerLimits = {},
): Promise<Launched> {
  const settings = await withBoardFile(given);
  const saved =
    settings.restore === undefined
      ? undefined
      : await (await import("./restore.js")).openSnapshot(settings.restore, path, settings, logger);
  const { emulator, complete } = saved ?? (await boot(path, settings, logger));
  let mayHaveBusUnits = Boolean(settings.plugin?.length);
  emulator.fillOnDemand((unit) => {
    mayHaveBusUnits = true;
    return fillBusUnit(unit, emulator);
  });
  const plugins = await applyPlugins(emulator, settings, fillMemories(emulator, settings), limits);
  const usesBuses = [...BUS_NAMES, ...TRAFFIC_FILES].some((name) => settings[name] !== undefined);
  const buses = usesBuses
    ? new (await import("./open-buses.js")).OpenBuses(emulator, settings, logger)
    : undefined;
  if (buses) plugins.adopt(buses);
  try {
    // A snapshot or a fault may be of a plugin's device, or of a peer.
    if (buses) await buses.connect({ ...limits, restore: saved?.restore });
    else if (saved) {
      saved.restore();
      if (mayHaveBusUnits) (await import("./open-buses.js")).forgetSavedLinks(emulator);
    }
    applyFaults(emulator, settings);
    await buses?.start(path, timeout);
  } catch (error) {
    await plugins.close();
    throw plugins.explain(error);
  }
  const readAgain =
    path === undefined
      ? undefined
      : () => attempt(() => complete(readImages(path, settings, logger), emulator.config));
  return { emulator, plugins, readAgain, replayBudget: buses?.replayBudget };
}

/** An emulator that is ready to run `path`, as the command would make it. With no path its memory is empty. */
export const launch = (
  path: string | undefined,
  settings: LaunchSettings = {},
  logger?: ILogger,
): Promise<Result<Launched>> => asResult(() => bootWithPlugins(path, settings, logger));
