import { join } from "node:path";
import { linceCommand } from "../contenders.js";
import type { Image } from "../programs.js";
import { inScratchFolder } from "../scratch.js";
import { alternate } from "../statistics.js";
import { type Bench, type Figure, figureOf } from "./measurement.js";
import { peakMegabytes, reportingPeak } from "./peak-memory.js";

/** Peak memory of a short run in much RAM, without and with a first snapshot. */
export const measureSnapshot = (bench: Bench, image: Image): Figure[] =>
  inScratchFolder((folder) => {
    const [plain, saving] = alternate([[], ["--save", join(folder, "run.snap")]], bench.runs, (flags) =>
      peakMegabytes(
        bench.run(reportingPeak(linceCommand(bench.lince, image, "1s", "--ram", "1024", ...flags))),
      ),
    );
    const label = `Peak memory of ${image.name} --ram 1024`;
    return [figureOf(label, plain, "MB"), figureOf(`${label} --save`, saving, "MB")];
  });
