import { fieldText, listedDevices, registersOf } from "@lince/commands";
import type { IPeripheral } from "@lince/interfaces";
import { hex, hexDigits } from "@lince/text";
import { flow, type Line } from "../text/spans.js";
import { type Branch, TreePane } from "./pane.js";

interface DeviceRow extends Branch {
  readonly address?: number;
}

const FIELD_INDENT = 6;

const linesIn = (bits: number): string =>
  Array.from({ length: 31 }, (_, index) => index + 1)
    .filter((line) => (bits >>> line) & 1)
    .join(" ") || "none";

/** Every device, with its registers and fields as it declares them. */
export class DevicesPane extends TreePane<DeviceRow> {
  protected readonly whenEmpty = "";

  override expression(): string | undefined {
    const { address } = this.chosen ?? {};
    return address === undefined ? undefined : `*(unsigned *)${hex(address)}`;
  }

  protected rows(): DeviceRow[] {
    const devices = listedDevices(this.session.target.emulator);
    return [...this.interrupts(devices), ...devices.flatMap((device) => this.rowsOf(device))];
  }

  /** Every board's controller declares `pending`, and a `mask` for the board or for each core. */
  private interrupts(devices: readonly IPeripheral[]): DeviceRow[] {
    const { coreIndex } = this.session.target;
    const registers =
      devices.map(registersOf).find((all) => all.some(({ name }) => name === "pending")) ?? [];
    const own = (name: string) =>
      [`${name}[${coreIndex}]`, name]
        .map((full) => registers.find((some) => some.name === full))
        .find(Boolean);
    const mask = own("mask");
    if (!mask) return [];
    const [lines] = mask.fields.filter(({ low }) => low === 1);
    const everyLine = 2 ** (Math.max(lines?.high ?? 0, 15) + 1) - 2;
    const enabled = (lines?.name === "masked" ? ~mask.value : mask.value) & everyLine;
    const pending = ((own("pending")?.value ?? 0) | ((own("force")?.value ?? 0) & 0xffff)) & everyLine;
    const items: Line[] = [
      [
        ["IRQ pending ", "label"],
        [linesIn(pending & enabled), pending & enabled ? "alert" : "plain"],
      ],
      [["pending but masked ", "label"], linesIn(pending & ~enabled)],
      [["unmasked ", "label"], linesIn(enabled)],
    ];
    return flow(items, this.size.width - 1).map((line) => ({ line: [" ", ...line] }));
  }

  private rowsOf(device: IPeripheral): DeviceRow[] {
    const { base } = device.mmioRange;
    const registers = registersOf(device);
    const key = registers.length > 0 ? `${device.name} ${base}` : undefined;
    const note = key === undefined ? " declares no registers" : "";
    const heading: DeviceRow = {
      key,
      line: [
        [`${this.arrow(key)}${hexDigits(base)} `, "label"],
        [device.name, "strong"],
        [note, "label"],
      ],
    };
    if (key === undefined || !this.open.has(key)) return [heading];
    const longest = Math.max(...registers.map(({ name }) => name.length));
    const rows = registers.flatMap(({ name, offset, value, fields }) => {
      const decoded = fields.map(
        (field): Line => [
          [`${field.name}=`, "label"],
          [fieldText(field), field.value ? "strong" : "plain"],
        ],
      );
      const lines: Line[] = [
        [[`    +${hexDigits(offset, 2)} `, "label"], [name.padEnd(longest), "name"], ` ${hexDigits(value)}`],
        ...flow(decoded, this.size.width - FIELD_INDENT - 2, 1).map((line) => [
          " ".repeat(FIELD_INDENT + 2),
          ...line,
        ]),
      ];
      return lines.map((line) => ({ line, parent: key, address: base + offset }));
    });
    return [heading, ...rows];
  }
}
