import { linceCommand } from "../contenders.js";
import { createOutputCheck } from "../output-check.js";
import { guestImage } from "../programs.js";
import { alternate } from "../statistics.js";
import { type Bench, type Figure, figureOf } from "./measurement.js";

const PLACEMENTS = [
  { guest: "filter-ram", where: "in main RAM" },
  { guest: "filter-sdram", where: "with its data in SDRAM" },
  { guest: "filter-prom", where: "with its code in PROM" },
  { guest: "filter-on-chip", where: "in on-chip RAM" },
];

/** One filter's time in each memory of the GR712RC, against its time in main RAM. */
export function measurePlacements(bench: Bench): Figure[] {
  const check = createOutputCheck("filter");
  const times = alternate(PLACEMENTS, bench.runs, ({ guest }) => {
    const { seconds, stdout } = bench.run(linceCommand(bench.lince, guestImage(guest)));
    check(guest, stdout);
    return seconds * 1000;
  });
  return PLACEMENTS.flatMap(({ where }, index): Figure[] => {
    const label = `The filter ${where}`;
    const value = times[index].median / times[0].median;
    const time = figureOf(label, times[index], "ms");
    return index === 0 ? [time] : [time, { label: `${label}, time against main RAM`, value, unit: "×" }];
  });
}
