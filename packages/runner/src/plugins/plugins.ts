import type {
  Emulator,
  EmulatorConfig,
  Plugin,
  PluginConfigure,
  PluginHandle,
  PluginLimits,
  PluginOptions,
} from "@lince/runtime";
import { checkConfig } from "@lince/runtime";
import { blame, type Suspect } from "./blame.js";

export interface PluginRequest {
  /** A package or a path, as it was typed. */
  readonly module: string;
  readonly options?: PluginOptions;
  /** Where to look for it. The default is the current folder. */
  readonly folder?: string;
}

export interface PluginSettings {
  readonly plugin?: readonly PluginRequest[];
}

interface LoadedPlugin extends Suspect {
  readonly options: PluginOptions;
  readonly apply?: Plugin;
  readonly configure?: PluginConfigure;
}

/** Enough to reach a plugin's own frame from inside the libraries that it calls. */
const STACK_FRAMES = 50;

/** Whatever goes wrong in `work` becomes a `RunError` that names the plugin. */
async function onBehalfOf<T>(plugin: Suspect, work: () => T | Promise<T>): Promise<T> {
  let giveUp = (): void => {};
  const stuck = new Promise<never>((_, reject) => {
    giveUp = () => reject("it waits for something that can never happen");
  });
  process.once("beforeExit", giveUp);
  try {
    return await Promise.race([work(), stuck]);
  } catch (error) {
    throw blame(error, [plugin]);
  } finally {
    process.off("beforeExit", giveUp);
  }
}

async function loadPlugin({ module: name, options = {}, folder }: PluginRequest): Promise<LoadedPlugin> {
  const { findPlugin } = await import("./import-plugin.js");
  const { path, load } = findPlugin(name, folder);
  Error.stackTraceLimit = STACK_FRAMES;
  return onBehalfOf({ name, path }, async () => {
    const outer = await load();
    // The default export of CommonJS is all of its exports.
    const exported = typeof outer.default === "object" ? { ...outer, ...outer.default } : outer;
    const apply = typeof exported.default === "function" ? exported.default : undefined;
    const { configure } = exported;
    if (!apply && !configure) throw new Error("its default export must be a function of the emulator");
    return { name, path, options, apply, configure };
  });
}

/** Imports the plugins in order. One that is missing or broken is a `RunError`. */
async function loadPlugins({ plugin = [] }: PluginSettings): Promise<LoadedPlugin[]> {
  const loaded: LoadedPlugin[] = [];
  for (const request of plugin) loaded.push(await loadPlugin(request));
  return loaded;
}

/** `config` as the plugins' `configure` exports leave it. */
export async function configureByPlugins(
  config: EmulatorConfig,
  settings: PluginSettings,
): Promise<EmulatorConfig> {
  const varied = { ...config };
  for (const plugin of await loadPlugins(settings)) {
    await onBehalfOf(plugin, async () => {
      const checked = checkConfig(Object.assign(varied, await plugin.configure?.(varied, plugin.options)));
      if (!checked.ok) throw checked;
    });
  }
  return varied;
}

/** The plugins and links of one emulator, for as long as it runs. */
export class ActivePlugins {
  isClosed = false;
  private readonly handles = new Map<Suspect, PluginHandle>();
  private links: PluginHandle | undefined;

  /** `afterClosing` comes last, even if a plugin fails to close. */
  constructor(
    private readonly plugins: readonly LoadedPlugin[],
    private readonly afterClosing?: () => void,
  ) {}

  /** Whether any of them may bring input from outside. */
  get isLive(): boolean {
    return [...this.handles.values(), this.links].some((handle) => handle?.isLive);
  }

  /** The buses' links are waited for and closed as a plugin's are. */
  adopt(links: PluginHandle): void {
    this.links = links;
  }

  /** What to report for an exception out of the run: a `RunError` that names the plugin, if there are any. */
  explain(error: unknown): unknown {
    return this.plugins.length > 0 ? blame(error, this.plugins) : error;
  }

  /** Awaits `work`. If a plugin throws meanwhile, even from a timer or a socket, this rejects with `explain`'s error. */
  async guard<T>(work: () => T | Promise<T>): Promise<T> {
    if (this.plugins.length === 0) return work();
    let fail = (_error: unknown): void => {};
    const stray = new Promise<never>((_, reject) => {
      fail = reject;
    });
    process.on("uncaughtException", fail).on("unhandledRejection", fail);
    try {
      return await Promise.race([work(), stray]);
    } catch (error) {
      throw this.explain(error);
    } finally {
      process.off("uncaughtException", fail).off("unhandledRejection", fail);
    }
  }

  async applyTo(emulator: Emulator, limits: PluginLimits = {}): Promise<void> {
    for (const plugin of this.plugins) {
      await onBehalfOf(plugin, async () => {
        const handle = await plugin.apply?.(emulator, plugin.options, limits);
        // A plugin of one line returns the Result of `addPeripheral`.
        if (handle && Object(handle).ok === false) throw handle;
        if (handle) this.handles.set(plugin, handle);
      });
    }
  }

  /** Tells the plugins, last first, that the run is over. */
  async close(): Promise<void> {
    this.isClosed = true;
    try {
      for (const [plugin, handle] of [...this.handles].reverse()) {
        this.handles.delete(plugin);
        await onBehalfOf(plugin, () => handle.close?.());
      }
    } finally {
      this.afterClosing?.();
      await this.links?.close?.();
    }
  }
}

/** Hands the loaded emulator to each plugin. Run it inside `guard`, and `close` afterwards. */
export async function applyPlugins(
  emulator: Emulator,
  settings: PluginSettings,
  afterClosing?: () => void,
  limits?: PluginLimits,
): Promise<ActivePlugins> {
  const active = new ActivePlugins(await loadPlugins(settings), afterClosing);
  try {
    await active.guard(() => active.applyTo(emulator, limits));
  } catch (error) {
    await active.close();
    throw error;
  }
  return active;
}
