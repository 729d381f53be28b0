import { ErrorCode, type ILogger } from "@lince/interfaces";
import { type Board, Emulator, type EmulatorConfig } from "@lince/runtime";
import { readSnapshot, type SnapshotFile } from "@lince/runtime/snapshot-file";
import { messageOf } from "@lince/text";
import { orFail, RunError } from "../run-error.js";
import { type BoardSettings, configFor } from "./board-settings.js";
import { type CompleteImage, completerFor } from "./complete-image.js";
import { type ImageSettings, readImages } from "./read-images.js";

type Settings = BoardSettings & ImageSettings;

/** What each of the board's settings decides. */
const SETTINGS: Readonly<Record<string, (config: Omit<EmulatorConfig, "engine">) => unknown>> = {
  soc: ({ board }) => board.name,
  ram: ({ ramSize }) => ramSize,
  sdram: ({ board }) => board.memories.find(({ canBeMain }) => canBeMain)?.size,
  cores: ({ numCores }) => numCores,
  mhz: ({ nsPerInsn }) => nsPerInsn,
  quantum: ({ quantum }) => quantum,
  fpu: ({ fpu }) => fpu,
};

const bootMemoriesOf = ({ memories }: Board): string =>
  memories
    .flatMap(({ name, base, size, part }) => (part ? `${name} ${base} ${size} ${part.kind}` : []))
    .join();

function create(
  { config, image }: SnapshotFile,
  { engine, watchdog = config.watchdog, timing = config.timing }: EmulatorConfig,
  logger: ILogger,
): Emulator {
  const emulator = orFail(
    Emulator.create({ ...config, engine, watchdog, timing, logger }),
    ErrorCode.ElfLoadError,
  );
  if (image) orFail(emulator.loadElf(image), ErrorCode.ElfLoadError);
  return emulator;
}

/** The machine of a snapshot file, to which plugins may add their devices before it is restored. */
export async function openSnapshot(
  path: string,
  imagePath: string | undefined,
  settings: Settings,
  logger: ILogger,
): Promise<{ emulator: Emulator; complete: CompleteImage; restore(): void }> {
  const file = orFail(readSnapshot(path), ErrorCode.ElfLoadError);
  const refuse = (code: ErrorCode, cause: string) => new RunError(code, `cannot restore ${path}: ${cause}`);
  const wanted = configFor(settings);
  const { layout } = settings;
  if (layout && bootMemoriesOf(layout) !== bootMemoriesOf(file.config.board))
    throw refuse(ErrorCode.InvalidConfig, "it was saved on another board: leave --board out");
  // On a board from a file, the image may have made another memory the main one.
  const isRamMoved = layout && wanted.ramBase !== file.config.ramBase;
  const clash = Object.entries(isRamMoved ? { ...settings, ram: undefined } : settings).find(
    ([name, value]) => value !== undefined && SETTINGS[name]?.(wanted) !== SETTINGS[name]?.(file.config),
  )?.[0];
  // The other way round is how a long start-up is skipped: the caches then start empty.
  if (settings.timing === "simple" && file.config.timing === "cycles")
    throw refuse(ErrorCode.InvalidConfig, "it was saved with --timing cycles: leave the flag out");
  if (clash)
    throw refuse(ErrorCode.InvalidConfig, `it was saved with another --${clash}: leave the flag out`);
  // The same program may be named again for the sake of its debug information.
  const read = imagePath === undefined ? undefined : readImages(imagePath, settings, logger);
  const complete = await completerFor(imagePath, read, settings);
  const named = read && complete(read, { ...wanted, ...file.config });
  if (named && !file.isOf(named)) {
    const withFlags =
      named === read ? "" : " with this --initrd and --append: give those that it was saved with";
    throw refuse(ErrorCode.ElfLoadError, `it is not a snapshot of ${imagePath}${withFlags}`);
  }

  let emulator: Emulator;
  try {
    emulator = create({ ...file, image: named ?? file.image }, wanted, logger);
  } catch (error) {
    throw refuse(ErrorCode.ElfLoadError, messageOf(error));
  }
  return {
    emulator,
    complete,
    restore() {
      const restored = emulator.restore(file.snapshot);
      if (restored.ok) return;
      if (!restored.message.endsWith("which this machine lacks"))
        throw refuse(ErrorCode.ElfLoadError, restored.message);
      throw refuse(
        ErrorCode.InvalidConfig,
        `${restored.message}: give its --plugin again, or its peer's flag`,
      );
    },
  };
}
