import {
  capturePcapng,
  type InputRecorder,
  type InputReplay,
  readText,
  recordInput,
  replayInput,
} from "@lince/bus-kit";
import { type ConnectOptions, catchUpLinks, connectLinks, type LinkSettings, type Links } from "@lince/buses";
import { ErrorCode, type ILogger, LogLevel } from "@lince/interfaces";
import type { Emulator, PluginHandle } from "@lince/runtime";
import { formatTime, SECOND_NS } from "@lince/text";
import { orFail, RunError } from "../run-error.js";
import { imageFileOf } from "./addresses.js";
import { OutputFile } from "./output-file.js";
import type { ImageSettings } from "./read-images.js";

export interface TrafficFiles {
  /** For all bus traffic, as pcapng. */
  readonly capture?: string;
  /** For all input from outside. */
  readonly record?: string;
  /** What `record` wrote, which takes the place of the peers and the consoles' input. */
  readonly replay?: string;
}

type Settings = TrafficFiles & LinkSettings & ImageSettings & { readonly restore?: string };

const MOST_REPLAY_MIB = 256;
/** Node fires a longer one at once. */
const LONGEST_TIMER_NS = 2 ** 31 * 1e6;

/**
 * For a run with no links: its snapshot may remember some. A plain re-export would put the buses into the first module
 * of the command's bundle.
 */
export const forgetSavedLinks = catchUpLinks;

/** The links of one run, and the files of its traffic. What goes wrong is a `RunError`. */
export class OpenBuses implements PluginHandle {
  /** See `Launched`. */
  replayBudget: number | undefined;
  private links: Links | undefined;
  private recorder: InputRecorder | undefined;
  private recordedEnd: InputReplay["end"];
  private readonly files: OutputFile[] = [];

  constructor(
    private readonly emulator: Emulator,
    private readonly settings: Settings,
    private readonly logger: ILogger,
  ) {}

  get isLive(): boolean {
    return this.links?.isLive ?? false;
  }

  async connect(options: ConnectOptions): Promise<void> {
    const { emulator, settings } = this;
    const links = await connectLinks(emulator, settings, {
      ...options,
      isReplay: settings.replay !== undefined,
    });
    this.links = orFail(links, ErrorCode.InvalidConfig);
  }

  /** Once the machine is as it will start. */
  async start(imagePath: string | undefined, timeout = Infinity): Promise<void> {
    const { emulator, settings } = this;
    const { capture, record, replay, moreImages = [], symbols = [], restore = [] } = settings;
    const images = moreImages.concat(imagePath ?? []).map((image) => imageFileOf(image).path);
    const taken = images.concat(symbols, restore, replay ?? []);
    const open = (path: string): OutputFile => {
      const file = new OutputFile(path, taken);
      this.files.push(file);
      taken.push(path);
      return file;
    };
    if (replay !== undefined && record !== undefined)
      throw new RunError(ErrorCode.InvalidConfig, "a replay has no input to record: leave out --record");
    if (replay !== undefined) await this.startReplay(replay);
    if (capture !== undefined) capturePcapng(emulator, open(capture).write);
    if (record !== undefined) this.recorder = recordInput(emulator, open(record).write);
    await this.awaitPeers(timeout);
  }

  close(): void {
    this.recorder?.finish();
    this.recorder = undefined;
    this.links?.disconnect();
    this.compareEnds();
    const [failure] = this.files.splice(0).flatMap((file) => file.close() ?? []);
    if (failure) throw failure;
  }

  private awaitPeers(timeout: number): Promise<unknown> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise((_, reject) => {
      const fail = () =>
        reject(
          new RunError(
            ErrorCode.InvalidConfig,
            `no peer came in ${formatTime(timeout)} of host time (--timeout)`,
          ),
        );
      if (timeout < LONGEST_TIMER_NS) timer = setTimeout(fail, timeout / 1e6);
    });
    return Promise.race([this.links?.awaited, late]).finally(() => clearTimeout(timer));
  }

  private async startReplay(path: string): Promise<void> {
    const text = await readText(path, MOST_REPLAY_MIB);
    const replay = text.ok ? replayInput(this.emulator, text.value) : text;
    if (!replay.ok) throw new RunError(ErrorCode.InvalidConfig, `cannot replay ${path}: ${replay.message}`);
    const { end } = replay.value;
    this.recordedEnd = end;
    if (!end) this.logger.log(LogLevel.Warn, `${path} was cut short: its last input may be missing`);
    // A program that has been changed since may take a little longer to halt.
    else this.replayBudget = end.timeNs - Number(this.emulator.now()) + (end.hasHalted ? SECOND_NS : 0);
  }

  private compareEnds(): void {
    const { recordedEnd: end, emulator } = this;
    this.recordedEnd = undefined;
    if (!end || end.instructions === emulator.instructionsExecuted) return;
    this.logger.log(
      LogLevel.Warn,
      `the recorded run ended after ${end.instructions} instructions at ${formatTime(end.timeNs)}, and ` +
        `this one after ${emulator.instructionsExecuted} at ${formatTime(Number(emulator.now()))}: ` +
        "a replay needs the same image, board, plugins, --spi and --i2c",
    );
  }
}
