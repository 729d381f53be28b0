import {
  ErrorCode,
  type IDeviceRegister,
  makeError,
  ok,
  type PhysAddr,
  type Result,
} from "@lince/interfaces";
import { Peripheral, type PeripheralOptions } from "@lince/peripheral-kit";
import { hex } from "@lince/text";
import { GrlibDevice, Vendor } from "./device-ids.js";
import { AHB_IO_AREA, encode, faultIn, ioAreaOf, type PlugAndPlayRecord } from "./plug-and-play-record.js";

export interface PlugAndPlayOptions {
  /** Guests find them in this order. Each bridge among them gets an area of its own. */
  readonly records: readonly PlugAndPlayRecord[];
  /** The chip's id in bits 31:16 and the GRLIB build in 15:0. */
  readonly systemId?: number;
}

const WORD_BYTES = 4;
const AREA_BYTES = 0x1000;
const AHB = { areaOffset: 0xf_f000, recordBytes: 32, slavesOffset: 0x800, systemIdOffset: 0xff0 };
const APB = { bridgeBytes: 0x10_0000, areaOffset: 0xf_f000, recordBytes: 8 };
/** The system id takes the place of the last AHB slave. */
const CAPACITY = { masters: 64, slaves: 63, behindBridge: 16 };

/** Read-only words. */
class Area extends Peripheral {
  readonly words = new Uint32Array(AREA_BYTES / WORD_BYTES);

  constructor(options: PeripheralOptions) {
    super({ ...options, size: AREA_BYTES });
  }

  /** Every guest scans these as it boots, so they take the short way from the cores. */
  override resolveRegister(address: PhysAddr): IDeviceRegister {
    return { read: () => this.peek(address), write() {} };
  }

  protected override peekUndeclared(offset: number): number {
    return this.words[offset / WORD_BYTES];
  }

  protected override onUndeclared(): void {}
}

/** A row of records in an area. */
interface Table {
  readonly name: string;
  readonly area: Area;
  readonly offset: number;
  readonly recordBytes: number;
  readonly capacity: number;
  readonly records: PlugAndPlayRecord[];
}

const isBridge = ({ bus, vendor = Vendor.Gaisler, device }: PlugAndPlayRecord): boolean =>
  bus === "ahb-slave" && vendor === Vendor.Gaisler && device === GrlibDevice.APBCTRL;

const addressOf = ({ ranges }: PlugAndPlayRecord): number | undefined => ranges?.at(0)?.base;

/** A board's plug&play areas, through which guests find its devices. */
export class PlugAndPlay {
  private readonly ahb = new Area({ name: "AHB plug&play", base: AHB_IO_AREA + AHB.areaOffset });
  private readonly masters = this.ahbTable("AHB masters", 0, CAPACITY.masters);
  private readonly slaves = this.ahbTable("AHB slaves", AHB.slavesOffset, CAPACITY.slaves);
  /** The slaves behind each AHB bridge, by their bus's I/O area. */
  private readonly farBuses = new Map<number, Table>();
  /** By the bridge's address. */
  private readonly bridges = new Map<number, Table>();

  private constructor({ records, systemId = 0 }: PlugAndPlayOptions) {
    this.ahb.words[AHB.systemIdOffset / WORD_BYTES] = systemId;
    for (const base of records.filter(isBridge).flatMap((record) => addressOf(record) ?? [])) {
      const area = new Area({ name: `APB plug&play ${this.bridges.size + 1}`, base: base + APB.areaOffset });
      const name = `the APB bridge at ${hex(base)}`;
      this.bridges.set(base, {
        name,
        area,
        offset: 0,
        recordBytes: APB.recordBytes,
        capacity: CAPACITY.behindBridge,
        records: [],
      });
    }
    for (const ioArea of records.flatMap(({ farIoArea }) => farIoArea ?? [])) {
      const area = new Area({
        name: `AHB plug&play ${this.farBuses.size + 2}`,
        base: ioArea + AHB.areaOffset,
      });
      this.farBuses.set(
        ioArea,
        this.ahbTable(`AHB slaves at ${hex(ioArea)}`, AHB.slavesOffset, CAPACITY.behindBridge, area),
      );
    }
  }

  static create(options: PlugAndPlayOptions): Result<PlugAndPlay> {
    const plugAndPlay = new PlugAndPlay(options);
    const failure = options.records.map((record) => plugAndPlay.add(record)).find((added) => !added.ok);
    return failure ?? ok(plugAndPlay);
  }

  /** The devices to map. */
  get areas(): Peripheral[] {
    return [this.ahb, ...[...this.bridges.values(), ...this.farBuses.values()].map(({ area }) => area)];
  }

  /** The bus of a slave at `address`. */
  busAt(address: number): "apb" | "ahb-slave" {
    return this.bridges.has(address - (address % APB.bridgeBytes)) ? "apb" : "ahb-slave";
  }

  /** Whether there is room for a record, and it can be encoded exactly. */
  check(record: PlugAndPlayRecord): Result<void> {
    const fault = faultIn(this.onItsBus(record));
    if (fault) return makeError(ErrorCode.InvalidConfig, fault);
    const place = this.placeFor(record);
    return place.ok ? ok() : place;
  }

  /** Lists one more device, at any time. It takes the place of a record with the same bus and address. */
  add(record: PlugAndPlayRecord): Result<void> {
    const place = this.placeFor(record);
    if (!place.ok) return place;
    const { table, slot } = place.value;
    const { area, offset, recordBytes, records } = table;
    records[slot] = record;
    const start = (offset + slot * recordBytes) / WORD_BYTES;
    const words = area.words.subarray(start, start + recordBytes / WORD_BYTES);
    words.fill(0).set(encode(this.onItsBus(record)).slice(0, words.length));
    return ok();
  }

  private placeFor(record: PlugAndPlayRecord): Result<{ table: Table; slot: number }> {
    const address = addressOf(record);
    const table = this.tableFor(record);
    if (!table) return makeError(ErrorCode.InvalidConfig, `no APB bridge covers ${hex(address ?? 0)}`);

    const { name, records, capacity } = table;
    const replaced = address === undefined ? -1 : records.findIndex((other) => addressOf(other) === address);
    const slot = replaced < 0 ? records.length : replaced;
    if (slot >= capacity) {
      return makeError(ErrorCode.InvalidConfig, `all ${slot} plug&play records of ${name} are taken`);
    }
    return ok({ table, slot });
  }

  /** Only a bus's own records can describe what is in its I/O area. */
  private onItsBus(record: PlugAndPlayRecord): PlugAndPlayRecord {
    const ioArea = ioAreaOf(addressOf(record) ?? AHB_IO_AREA);
    return record.farIoArea === undefined && this.farBuses.has(ioArea) ? { ioArea, ...record } : record;
  }

  private tableFor(record: PlugAndPlayRecord): Table | undefined {
    if (record.bus === "ahb-master") return this.masters;
    if (record.bus === "ahb-slave")
      return this.farBuses.get(this.onItsBus(record).ioArea ?? AHB_IO_AREA) ?? this.slaves;
    const address = addressOf(record);
    return address === undefined ? undefined : this.bridges.get(address - (address % APB.bridgeBytes));
  }

  private ahbTable(name: string, offset: number, capacity: number, area = this.ahb): Table {
    return { name: `the ${name}`, area, offset, recordBytes: AHB.recordBytes, capacity, records: [] };
  }
}
