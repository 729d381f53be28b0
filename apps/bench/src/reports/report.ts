import type { GroupResult } from "../comparison.js";
import type { ContenderName } from "../contenders.js";
import type { Figure } from "../measurements/measurement.js";

/** Everything that one benchmark run found. The JSON report is this, as it stands. */
export interface Report {
  readonly setting: {
    readonly host: string;
    readonly node: string;
    readonly engine: string;
    readonly qemu?: string;
    readonly runs: number;
    readonly pin?: string;
  };
  readonly groups: readonly GroupResult[];
  readonly figures: readonly Figure[];
}

/** Those of the named contenders that ran some program. */
export const thoseThatRan = (report: Report, names: readonly ContenderName[]): ContenderName[] =>
  names.filter((name) => report.groups.some(({ programs }) => programs.some(({ seconds }) => seconds[name])));

export const peersOf = (report: Report): ContenderName[] => thoseThatRan(report, ["QEMU", "SIS"]);

export const formatRatio = (ratio: number): string => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;

export const describeSetting = ({ setting: { host, node, engine, qemu, runs, pin } }: Report): string =>
  [
    `Whole process, median of ${runs}`,
    `${engine} on Node ${node}`,
    qemu && `QEMU ${qemu}`,
    host,
    pin && `pinned to core ${pin}`,
  ]
    .filter(Boolean)
    .join("; ");
