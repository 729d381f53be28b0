import { coreId, type ILogger, ok, type Result } from "@lince/interfaces";
import type { BusErrorRecorder, PlugAndPlay } from "@lince/leon-peripherals";
import type { Probes } from "@lince/sparc-core";
import { SystemBus } from "@lince/system-bus";
import { createBoardDevices } from "./boards/board-devices.js";
import { cpuPort, masterPort } from "./bus-ports.js";
import type { EmulatorConfig } from "./config.js";
import { UartPort } from "./console/uart-port.js";
import { DeviceRack } from "./device-rack.js";
import { Scratch } from "./harness/scratch.js";
import type { InterruptLineEvent } from "./hooks/hook.js";
import { HookRunner } from "./hooks/hook-runner.js";
import { Listeners } from "./hooks/listeners.js";
import { MemoryHooks } from "./hooks/memory-hooks.js";
import { HIGHEST_IRQ_LINE, InterruptLines } from "./interrupt-lines.js";
import { createMemories } from "./memories.js";
import { Processors } from "./processors.js";
import { RegisterCache } from "./register-cache.js";
import { ClockRate } from "./time/clock-rate.js";
import { Journal } from "./time/journal.js";
import { TimePorts } from "./time/time-port.js";
import { Timeline } from "./time/timeline.js";

/** A board's parts, wired together. */
export interface Machine {
  readonly config: EmulatorConfig;
  readonly bus: SystemBus;
  readonly timeline: Timeline;
  readonly timePorts: TimePorts;
  readonly journal: Journal;
  readonly processors: Processors;
  readonly rack: DeviceRack;
  readonly lines: InterruptLines;
  readonly highestLine: number;
  readonly busErrors: BusErrorRecorder | undefined;
  readonly plugAndPlay: PlugAndPlay | undefined;
  readonly scratch: Scratch;
  readonly probes: Probes;
  readonly hookRunner: HookRunner;
  readonly memoryHooks: MemoryHooks;
  readonly lineHooks: Listeners<(event: InterruptLineEvent) => void>;
  /** The console first. */
  readonly uartPorts: readonly UartPort[];
}

const HIGHEST_LEVEL = 15;

const firstFailure = (results: readonly Result<void>[]): Result<void> =>
  results.find((result) => !result.ok) ?? ok();

function deferred(timePorts: TimePorts, resetBoard: (cause: string) => void): (cause: string) => void {
  let pendingCause = "the guest asked for it";
  const alarm = timePorts.of("board reset").createAlarm(() => resetBoard(pendingCause));
  return (cause) => {
    pendingCause = cause;
    alarm.setAt(0);
  };
}

/** `resetBoard` is called between instructions. */
export function buildMachine(
  config: EmulatorConfig,
  logger: ILogger,
  resetBoard: (cause: string) => void,
): Result<Machine> {
  const memories = createMemories(config);
  if (!memories.ok) return memories;
  const { ram } = memories.value;
  const bus = new SystemBus();
  const timeline = new Timeline(new ClockRate(config.nsPerInsn));
  const timePorts = new TimePorts(timeline);
  const processors = new Processors(config, timeline, deferred(timePorts, resetBoard));
  const journal = new Journal(timeline, {
    steps: () => processors.instructionsExecuted + timeline.eventsRun,
    furthestCycle: () =>
      Math.max(timeline.peekCycles(), ...processors.cores.map((_, core) => processors.cycleOf(core))),
  });
  const { probes } = ram;
  const hookRunner = new HookRunner(processors.scheduler);
  const memoryHooks = new MemoryHooks(bus, probes, hookRunner);
  const registers = new RegisterCache(bus, memoryHooks, timeline);
  const lineHooks: Machine["lineHooks"] = new Listeners();
  const parts = createBoardDevices(config, processors);
  if (!parts.ok) return parts;
  const { devices, controller, busErrors, uarts, background = [], latchingTimers = [] } = parts.value;

  const lines = new InterruptLines((line, asserted) => {
    controller.setLine(line, asserted);
    if (asserted) for (const timer of latchingTimers) timer.observeInterrupt(line);
    if (lineHooks.all.length > 0)
      hookRunner.callAll(lineHooks.all, { line, isAsserted: asserted, cycle: timeline.peekCycles() });
  });
  const highestLine = config.board.chip.kind === "amba" ? HIGHEST_IRQ_LINE : HIGHEST_LEVEL;
  const rack = new DeviceRack({
    systemBus: bus,
    // All DMA shows as the first master after the cores.
    bus: masterPort(memoryHooks.portFor(undefined), config.numCores, busErrors),
    highestLine,
    quantum: config.quantum,
    lines,
    timeline,
    timePorts,
    journal,
    logger,
  });
  const uartPorts = uarts.map((_, index) => new UartPort(journal, `UART ${index}`));
  const built = firstFailure([
    ...memories.value.all.map((memory) => bus.mapMemory(memory)),
    processors.createCores({
      busFor: (core) => cpuPort(masterPort(memoryHooks.portFor(core), core, busErrors), ram, registers),
      acknowledge: (core, level) => controller.acknowledge(coreId(core), level),
      logger,
    }),
    ...devices.map(({ device, irq, irqCount }) =>
      rack.add(device, { irq, irqCount, characterDevice: uartPorts[uarts.indexOf(device)] }),
    ),
    ...background.map((device) => rack.add(device, {}, { background: true })),
  ]);
  if (!built.ok) return built;
  const hooks = { probes, hookRunner, memoryHooks, lineHooks };
  const { plugAndPlay } = parts.value;
  return ok({
    config,
    bus,
    timeline,
    timePorts,
    journal,
    processors,
    rack,
    lines,
    highestLine,
    busErrors,
    plugAndPlay,
    scratch: new Scratch(bus),
    uartPorts,
    ...hooks,
  });
}
