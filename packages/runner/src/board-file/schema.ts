import { BUS_NAMES, type BusName } from "@lince/buses";
import { SOCS, type Soc } from "@lince/guest-software";
import { type SettingRule, UNIT_FILLERS, type UnitFiller } from "@lince/leon-peripherals";
import { TIMINGS, WATCHDOG_ACTIONS } from "@lince/runtime";
import * as v from "valibot";
import {
  address,
  badType,
  bytes,
  described,
  fields,
  flag,
  hertz,
  listOf,
  name,
  nanoseconds,
  oneOf,
  option,
  path,
  whole,
} from "./values.js";

const memorySize = bytes(4096, "8 MiB");

const ANY_MEMORY = {
  name: described(
    "A memory of the chip's that has this name, or that this one overlaps, gives way to it.",
    name,
  ),
  base: option("The default is that of the chip's memory of this name, or else the reset address.", address),
  size: described("Such as 8 MiB or 0x800000.", memorySize),
  contents: option("An image of any format that the memory starts with. It is never written.", path),
};
const PROM = {
  ...ANY_MEMORY,
  width: option("Of the bus, in bits. For EEPROM and flash the default is 8.", oneOf([8, 16, 32])),
};
const BOOT_MEMORY = {
  ...PROM,
  file: option("Keeps the memory between runs, as raw bytes. It is made if it is absent.", path),
};
const CHIPS_WITH_COMMANDS = {
  ...BOOT_MEMORY,
  locked: option("Whether it starts write-protected.", flag),
  programTime: option(
    "For a word, a buffer or a page. The default is 128 us, or 10 ms for EEPROM.",
    nanoseconds,
  ),
};

const sectorSize = bytes(256, "128 KiB");
const sectorRuns = listOf(fields({ count: whole(1, 8192), size: sectorSize }));

const MEMORIES = [
  fields({ type: v.literal("ram"), ...ANY_MEMORY }),
  fields({ type: v.literal("rom"), ...PROM }),
  fields({ type: v.literal("mram"), ...BOOT_MEMORY }),
  fields({
    type: v.literal("eeprom"),
    ...CHIPS_WITH_COMMANDS,
    pageSize: option("Of each chip. The default is 128.", bytes(1, "128")),
  }),
  fields({
    type: v.literal("flash"),
    ...CHIPS_WITH_COMMANDS,
    commands: described("The command set.", oneOf(["intel", "amd"])),
    chips: option("Side by side. The default is 2 on a bus of 32 bits, and otherwise 1.", oneOf([1, 2, 4])),
    byteMode: option("Whether a chip on 8 bits of the bus is a 16-bit part. The default is true.", flag),
    sectorSize: option("As the bus sees it. The default is 128 KiB for each chip.", sectorSize),
    sectors: option(
      "In place of sectorSize: up to four runs of sectors, from the lowest address up.",
      sectorRuns,
    ),
    bufferSize: option("Of each chip's write buffer, or 0. The default is 32.", bytes(0, "32")),
    eraseTime: option("For a sector. The default is 512 ms.", nanoseconds),
    id: option("The manufacturer's code, then the device's one or three.", listOf(whole(0, 0xffff))),
  }),
];

const ANY_UNIT = {
  name: described("With the name of one of the chip's units, only what is given here changes.", name),
  base: option("A new unit needs one.", address),
  size: option("Of its registers. The default is 256.", bytes(1, "256")),
  irq: option("Its interrupt line, or the first of them.", whole(1, 63)),
  irqCount: option("How many consecutive lines it has.", whole(1, 63)),
  id: option("Its plug&play device id. The default is that of its type.", whole(0, 0xfff)),
};

type Model = Pick<UnitFiller, "settings">;

export const rulesOf = ({ settings }: Model): [key: string, rule: SettingRule][] =>
  Object.entries({ ...settings });

const settingsOf = (model: Model) =>
  Object.fromEntries(
    rulesOf(model).map(([key, rule]) => [
      key,
      v.optional(rule === "flag" ? flag : whole(rule.min, rule.max)),
    ]),
  );

/** By name, since a bundler gives a module's exports in an order of its own. */
const MODELS = Object.entries<Model>(UNIT_FILLERS).sort(([one], [other]) => (one < other ? -1 : 1));

/** A `standard` unit gets whatever model there is for its plug&play id. */
const UNITS = [...MODELS, ["standard", {}] as const].map(([type, filler]) =>
  fields({ ...(settingsOf(filler) as object), type: v.literal(type), ...ANY_UNIT }),
);

const byType = <const Options extends readonly ((typeof MEMORIES)[number] | (typeof UNITS)[number])[]>(
  options: Options,
) => v.variant("type", options, badType(options.map(({ entries }) => entries.type.literal)));

const pluginModule = described("A package, or a path from this file.", path);
const plugin = fields({
  module: pluginModule,
  options: option(
    "What the plugin is given.",
    v.record(
      v.string(),
      v.union([v.string(), v.number(), v.boolean()], "must be text, a number, true or false"),
      "must be a map of keys",
    ),
  ),
});

/** Each gives the launch setting, and so the flag, of the same name. One line here is all that a new one needs. */
const SETTINGS = {
  soc: described("The chip.", oneOf(Object.keys(SOCS) as Soc[])),
  cores: option("The default is 1.", whole(1, 16)),
  quantum: option("Cycles that a core runs before the next one's turn.", whole(1, 2 ** 32)),
  fpu: option("The default is ieee.", oneOf(["ieee", "grfpu", "none"])),
  timing: option(
    "Whether an instruction takes one cycle, or as many as on the chip. The default is simple.",
    oneOf(TIMINGS),
  ),
  edac: option("Whether a program finds error correction on when it starts.", flag),
  watchdog: option("What the watchdog's pin is wired to. The default is reset.", oneOf(WATCHDOG_ACTIONS)),
};

const PEERS = v.record(
  v.pipe(v.string(), v.regex(/^(\d{1,4}|0x[\da-fA-F]{1,2})$/, "must be the number of a port")),
  v.union([path, v.pipe(whole(0, 9999), v.transform(String))], "must be a peer, as the bus's flag takes it"),
  "must be a map from ports' numbers to peers",
);
const LINKS = fields(
  Object.fromEntries(BUS_NAMES.map((bus) => [bus, v.optional(PEERS)])) as Record<
    BusName,
    v.OptionalSchema<typeof PEERS, undefined>
  >,
);

export const BOARD_FILE = fields({
  $schema: option("For editors.", path),
  ...SETTINGS,
  clock: option("Such as 80 MHz.", hertz),
  ram: option("The size of main RAM, such as 8 MiB.", memorySize),
  ramBase: option("Where main RAM starts.", address),
  memories: option("Besides main RAM.", listOf(byType(MEMORIES))),
  units: option("GRLIB cores to add or change.", listOf(byType(UNITS))),
  loader: option(
    "Registers that a loader sets before it starts a program in RAM, such as the memory's wait states.",
    listOf(fields({ address, value: whole(0, 2 ** 32 - 1) })),
  ),
  remove: option("The names of the chip's units and memories that the board lacks.", listOf(name)),
  links: option("For each bus, its ports' peers, as its flag takes them.", LINKS),
  plugins: option(
    "Code to run, as --plugin does.",
    listOf(v.union([pluginModule, plugin], "must be a module, or a map with a module and its options")),
  ),
});

export type Description = v.InferOutput<typeof BOARD_FILE>;
export type MemoryEntry = NonNullable<Description["memories"]>[number];
export type UnitEntry = NonNullable<Description["units"]>[number];
