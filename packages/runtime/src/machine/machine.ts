import { coreId, type ILogger, ok, type Result } from "@lince/interfaces";
import {
  type BusErrorRecorder,
  createErc32Devices,
  createLeon2Devices,
  GrlibDevice,
} from "@lince/leon-peripherals";
import { type Probes, TimedBus } from "@lince/sparc-core";
import { SystemBus } from "@lince/system-bus";
import type { AmbaChip } from "../boards/board.js";
import { HookRunner } from "../callbacks/hook-runner.js";
import { Listeners } from "../callbacks/listeners.js";
import type { EmulatorConfig } from "../config.js";
import type { UartPort } from "../console/uart-port.js";
import { FittedBootMemory } from "../memory/boot-memories.js";
import { cpuPort, masterPort } from "../memory/bus-ports.js";
import { emptyIoArea, promGate } from "../memory/gates.js";
import { createMemories } from "../memory/memories.js";
import { MemoryHooks } from "../memory/memory-hooks.js";
import { RegisterCache } from "../memory/register-cache.js";
import { Scratch } from "../memory/scratch.js";
import { BoardMemoryTiming } from "../time/board-memory-timing.js";
import { ClockRate } from "../time/clock-rate.js";
import { Journal } from "../time/journal.js";
import { TimePorts } from "../time/time-port.js";
import { timedDmaPort } from "../time/timed-dma.js";
import { Timeline } from "../time/timeline.js";
import { firstFailure, populateAmbaChip } from "./amba-chip.js";
import { DeviceRack } from "./device-rack.js";
import { HIGHEST_IRQ_LINE, type InterruptLineEvent, InterruptLines } from "./interrupt-lines.js";
import { Processors } from "./processors.js";
import { Units } from "./units.js";

/** A board's parts, wired together. */
export interface Machine {
  readonly config: EmulatorConfig;
  readonly bus: SystemBus;
  readonly timeline: Timeline;
  /** With cycle timing. */
  readonly timedBus: TimedBus | undefined;
  readonly timePorts: TimePorts;
  readonly journal: Journal;
  readonly processors: Processors;
  readonly rack: DeviceRack;
  readonly lines: InterruptLines;
  readonly highestLine: number;
  readonly busErrors: Pick<BusErrorRecorder, "reportError">;
  readonly units: Units;
  readonly bootMemories: readonly FittedBootMemory[];
  readonly scratch: Scratch;
  readonly probes: Probes;
  readonly hookRunner: HookRunner;
  readonly memoryHooks: MemoryHooks;
  readonly lineHooks: Listeners<(event: InterruptLineEvent) => void>;
  /** The console first. */
  readonly uartPorts: readonly UartPort[];
}

const HIGHEST_LEVEL = 15;

function deferred(timePorts: TimePorts, resetBoard: (cause: string) => void): (cause: string) => void {
  let pendingCause = "the guest asked for it";
  const alarm = timePorts.of("board reset").createAlarm(() => resetBoard(pendingCause));
  return (cause) => {
    pendingCause = cause;
    alarm.setAt(0);
  };
}

function withStatisticsUnit(chip: AmbaChip, { timing, board }: EmulatorConfig): AmbaChip {
  const base = timing === "cycles" ? board.timing?.statisticsUnit : undefined;
  if (base === undefined || chip.units.some((unit) => unit.base === base)) return chip;
  const unit = {
    name: "L4STAT",
    base,
    size: 0x200,
    id: GrlibDevice.L4STAT,
    model: { kind: "l4stat" },
  } as const;
  return { ...chip, units: [...chip.units, unit] };
}

function populate(config: EmulatorConfig, units: Units): Result<void> {
  const { chip } = config.board;
  if (chip.kind === "amba") return populateAmbaChip(withStatisticsUnit(chip, config), config, units);
  const { devices, uarts } = (chip.kind === "leon2" ? createLeon2Devices : createErc32Devices)({
    system: units.system,
  });
  return firstFailure(
    devices.map((wired) => units.add(wired.device, wired, { isUart: uarts.includes(wired.device) })),
  );
}

function timedBusFor(config: EmulatorConfig, bus: SystemBus): TimedBus | undefined {
  if (config.timing !== "cycles") return undefined;
  const memories = new BoardMemoryTiming(config, bus);
  return new TimedBus({ memory: () => memories.present, quantum: config.quantum });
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
  const timeline = new Timeline(new ClockRate(config.nsPerInsn), config.timing === "cycles");
  const timePorts = new TimePorts(timeline);
  const processors = new Processors(config, timeline, deferred(timePorts, resetBoard));
  const journal = new Journal(timeline, {
    steps: () => processors.instructionsExecuted + timeline.eventsRun,
    furthestCycle: () =>
      Math.max(timeline.peekCycles(), ...processors.cores.map((_, core) => processors.cycleOf(core))),
  });
  const { probes } = ram;
  const hookRunner = new HookRunner(processors.scheduler);
  const memoryHooks = new MemoryHooks(
    bus,
    probes,
    hookRunner,
    (core) => processors.cores[core].mmu?.accessAddress,
  );
  const registers = new RegisterCache(bus, memoryHooks, timeline);
  const lineHooks: Machine["lineHooks"] = new Listeners();
  const busErrors: Machine["busErrors"] = { reportError: (error) => units.reportError(error) };
  const lines = new InterruptLines((line, asserted) => {
    units.controller?.setLine(line, asserted);
    if (asserted && units.observers.length > 0)
      for (const observer of units.observers) observer.observeInterrupt(line);
    if (lineHooks.all.length > 0)
      hookRunner.callAll(lineHooks.all, { line, isAsserted: asserted, cycle: timeline.peekCycles() });
  });
  const highestLine = config.board.chip.kind === "amba" ? HIGHEST_IRQ_LINE : HIGHEST_LEVEL;
  const timedBus = timedBusFor(config, bus);
  // All DMA shows as the first master after the cores.
  const dmaPort = masterPort(memoryHooks.portFor(undefined), config.numCores, busErrors);
  const rack = new DeviceRack({
    systemBus: bus,
    bus: timedBus ? timedDmaPort(dmaPort, timedBus, timeline) : dmaPort,
    highestLine,
    quantum: config.quantum,
    lines,
    timeline,
    timePorts,
    journal,
    logger,
  });
  const units: Units = new Units(config.board, rack, journal, processors);
  const bootMemories: FittedBootMemory[] = [];
  const { promWrites, ioArea } = config.board;
  const built = firstFailure([
    ...memories.value.all.map((memory) => {
      const gate = memory.readOnly ? promGate(promWrites, memory.base, bus, logger) : undefined;
      if (!memory.part) return bus.mapMemory({ ...memory, gate });
      const controller = new FittedBootMemory(memory, memory.part, memoryHooks);
      bootMemories.push(controller);
      rack.add(controller.device, {}, "controller");
      return bus.mapMemory({ ...memory, memory: controller.contents, controller, gate });
    }),
    processors.createCores({
      busFor: (core) => cpuPort(masterPort(memoryHooks.portFor(core), core, busErrors), ram, registers),
      acknowledge: (core, level) => units.controller?.acknowledge(coreId(core), level),
      logger,
      timedBus,
    }),
    populate(config, units),
    ioArea ? bus.mapDevice(emptyIoArea(ioArea, bus, logger), { background: true }) : ok(),
  ]);
  if (!built.ok) return built;
  const hooks = { probes, hookRunner, memoryHooks, lineHooks };
  return ok({
    config,
    bus,
    timeline,
    timedBus,
    timePorts,
    journal,
    processors,
    rack,
    lines,
    highestLine,
    busErrors,
    units,
    bootMemories,
    scratch: new Scratch(bus),
    uartPorts: units.uartPorts,
    ...hooks,
  });
}
