import type { EmulatorConfig } from "./config.js";
import type { Emulator } from "./emulator.js";

/** What follows a plugin's name on the command line: `--plugin name,port=5101,mode=fast`. */
export type PluginOptions = Readonly<Record<string, string | number | boolean>>;

/** What a plugin may return, if it holds on to something. */
export interface PluginHandle {
  /**
   * While this is true, input may come from outside at any moment. The run is then held to the wall clock,
   * and a guest that sleeps is waited for.
   */
  readonly isLive?: boolean;
  /** Called when the run has ended, however it ended. */
  close?(): void | Promise<void>;
}

/** What the run forbids its plugins. */
export interface PluginLimits {
  /** It takes no live peer, for this reason. A plugin that would open a socket can throw that at once. */
  readonly whyNoSockets?: string;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a function with no return statement must fit
type Optional<Value> = Value | void | Promise<Value | void>;

/** A plugin's default export. It gets the initialized emulator, with the image loaded. */
export type Plugin = (
  emulator: Emulator,
  options: PluginOptions,
  limits?: PluginLimits,
) => Optional<PluginHandle>;

/** A plugin's optional export `configure`. It gives the settings to change, before the emulator is made. */
export type PluginConfigure = (
  config: Readonly<EmulatorConfig>,
  options: PluginOptions,
) => Optional<Partial<EmulatorConfig>>;
