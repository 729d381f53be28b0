import { linceCommand } from "../contenders.js";
import { createOutputCheck } from "../output-check.js";
import { guestImage, type Image } from "../programs.js";
import { alternate } from "../statistics.js";
import { type Bench, type Figure, figureOf, statistic } from "./measurement.js";

function measureAgainstOne(bench: Bench, image: Image, count: number): Figure[] {
  const check = createOutputCheck(image.name);
  const [one, all] = alternate([1, count], bench.runs, (cores) => {
    const run = bench.run(linceCommand(bench.lince, image, "none", "--stats", "--cores", `${cores}`));
    for (let core = 0; core < cores; core++) {
      const checksum = new RegExp(`^core ${core}: (.*)`, "m").exec(run.stdout)?.[1];
      check(`core ${core} of ${cores}`, checksum ?? "");
    }
    return statistic(run, "instructions") / run.seconds / 1e6;
  });
  return [
    figureOf(`One ${image.soc} core`, one, "MIPS"),
    figureOf(`${count} ${image.soc} cores together`, all, "MIPS"),
    { label: `${count} cores' rate against one's`, value: (100 * all.median) / one.median, unit: "%" },
  ];
}

/** The instruction rate of a chip's busy cores together, against that of one. */
export const measureCores = (bench: Bench): Figure[] => [
  ...measureAgainstOne(bench, { ...guestImage("two-cores"), soc: "gr712rc" }, 2),
  ...measureAgainstOne(bench, { ...guestImage("four-cores"), soc: "gr740" }, 4),
];
