import type { GroupResult, ProgramResult } from "../comparison.js";
import type { ContenderName } from "../contenders.js";
import type { Figure } from "../measurements/measurement.js";
import { titleOf } from "../programs.js";
import type { Summary } from "../statistics.js";
import { describeSetting, formatRatio, peersOf, type Report, thoseThatRan } from "./report.js";

type Row = readonly string[];

/** Markdown that also lines up on a terminal: a column of labels, then columns of numbers. */
function markdown(header: Row, rows: readonly Row[]): string {
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => row[column].length)));
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column === 0 ? "-" : ":"));
  const pad = (cell: string, column: number) =>
    column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return [header, rule, ...rows].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}

const percent = (share: number | undefined) => (share === undefined ? "" : `${Math.round(share * 100)}%`);
const time = (summary: Summary | undefined) =>
  summary ? `${summary.median.toFixed(3)} s ${`(${percent(summary.spread)})`.padStart(5)}` : "";
const ratio = (value: number | undefined) => (value === undefined ? "" : formatRatio(value));

interface Column {
  readonly title: string;
  cell(program: ProgramResult): string;
  /** Whose speed the rows below each group sum up. */
  readonly peer?: ContenderName;
}

function usageColumns(report: Report): Column[] {
  if (!report.groups.some(({ programs }) => programs.some(({ usage }) => usage.Lince))) return [];
  return [
    ...thoseThatRan(report, ["Lince", "QEMU", "SIS"]).map(
      (name): Column => ({
        title: `${name} CPU`,
        cell: ({ usage }) => `${usage[name]?.cpuSeconds.toFixed(2)} s`,
      }),
    ),
    { title: "Lince peak", cell: ({ usage }) => `${usage.Lince?.peakMegabytes.toFixed(0)} MB` },
  ];
}

function speedTable(report: Report): string {
  const columns: Column[] = [
    ...thoseThatRan(report, ["Lince", "QEMU", "SIS", "Native"]).map(
      (name): Column => ({ title: `${name} (spread)`, cell: ({ seconds }) => time(seconds[name]) }),
    ),
    ...usageColumns(report),
    ...peersOf(report).map(
      (peer): Column => ({
        title: `Speed over ${peer}`,
        cell: ({ speedOver }) => ratio(speedOver[peer]),
        peer,
      }),
    ),
  ];
  const summaryRow = (label: string, speeds: GroupResult["worst"]): Row => [
    label,
    ...columns.map(({ peer }) => ratio(peer && speeds[peer])),
  ];
  const rowsOf = ({ group, programs, geometricMean, worst }: GroupResult): Row[] => [
    ...programs.map((program) => [program.name, ...columns.map(({ cell }) => cell(program))]),
    summaryRow(`${titleOf(group)}, geometric mean`, geometricMean),
    ...(programs.length > 1 ? [summaryRow(`${titleOf(group)}, worst`, worst)] : []),
  ];
  return markdown(["Program", ...columns.map(({ title }) => title)], report.groups.flatMap(rowsOf));
}

function amount({ value, unit }: Figure): string {
  if (unit === "×") return formatRatio(value);
  return `${unit === "s" ? value.toFixed(2) : Math.round(value)} ${unit}`;
}

const figureTable = ({ figures }: Report): string =>
  markdown(
    ["Measurement", "Result", "Spread"],
    figures.map((figure) => [figure.label, amount(figure), percent(figure.spread)]),
  );

export const renderTables = (report: Report): string =>
  [
    ...(report.groups.length > 0 ? [speedTable(report)] : []),
    ...(report.figures.length > 0 ? [figureTable(report)] : []),
    `${describeSetting(report)}.\n`,
  ].join("\n\n");
