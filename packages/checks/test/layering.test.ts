import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const RUNTIME_PARTS = [
  "interfaces",
  "sparc-core",
  "system-bus",
  "peripheral-kit",
  "leon-peripherals",
  "elf-loader",
];

const BUS_PARTS = ["interfaces", "peripheral-kit", "runtime", "bus-kit"];

const ALLOWED = {
  checks: [],
  guests: [],
  interfaces: [],
  text: [],
  "sparc-core": ["interfaces"],
  "system-bus": ["interfaces"],
  "peripheral-kit": ["interfaces"],
  "leon-peripherals": ["interfaces", "peripheral-kit"],
  "elf-loader": ["interfaces"],
  runtime: RUNTIME_PARTS,
  "bus-kit": ["interfaces", "peripheral-kit", "runtime"],
  spacewire: BUS_PARTS,
  ethernet: BUS_PARTS,
  can: BUS_PARTS,
  mil1553: BUS_PARTS,
  "spi-i2c": BUS_PARTS,
  buses: [...BUS_PARTS, "spacewire", "ethernet", "can", "mil1553", "spi-i2c"],
  "create-peripheral": [],
  dwarf: ["interfaces", "elf-loader"],
  models: ["interfaces", "runtime"],
  debugger: ["interfaces", "bus-kit", "elf-loader", "sparc-core", "runtime", "dwarf"],
  "gdb-server": ["interfaces", "peripheral-kit", "sparc-core", "runtime", "elf-loader", "debugger", "rtems"],
  analysis: [
    "interfaces",
    "sparc-core",
    "peripheral-kit",
    "elf-loader",
    "runtime",
    "dwarf",
    "debugger",
    "rtems",
  ],
  commands: [
    "text",
    "peripheral-kit",
    "interfaces",
    "peripheral-kit",
    "elf-loader",
    "sparc-core",
    "runtime",
    "dwarf",
    "debugger",
    "rtems",
  ],
  dap: [
    "text",
    "interfaces",
    "peripheral-kit",
    "elf-loader",
    "sparc-core",
    "dwarf",
    "debugger",
    "rtems",
    "commands",
  ],
  "guest-software": ["elf-loader", "sparc-core", "runtime"],
  linux: ["interfaces", "elf-loader", "leon-peripherals", "runtime", "guest-software"],
  runner: [
    ...RUNTIME_PARTS,
    "bus-kit",
    "buses",
    "spacewire",
    "runtime",
    "guest-software",
    "linux",
    "dwarf",
    "analysis",
  ],
  rtems: ["guest-software", "interfaces", "sparc-core", "runtime", "dwarf", "debugger"],
};

const PACKAGES = new URL("../../", import.meta.url);

// pnpm lets a package import only what it declares, and Biome keeps `node:` out of the libraries.
test.each(readdirSync(PACKAGES))("%s depends only on what it may", (name) => {
  const { dependencies = {} } = JSON.parse(readFileSync(new URL(`${name}/package.json`, PACKAGES), "utf8"));
  const ours = Object.keys(dependencies).flatMap(
    (dependency) => dependency.match(/^@lince\/(.*)/)?.[1] ?? [],
  );
  expect(ALLOWED[name]).toEqual(expect.arrayContaining(ours));
});
