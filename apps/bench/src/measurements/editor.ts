import { fileURLToPath } from "node:url";
import { linceCommand } from "../contenders.js";
import type { Image } from "../programs.js";
import { summarize } from "../statistics.js";
import { type Bench, type Figure, figureOf, rangeOf } from "./measurement.js";

export interface EditorRun {
  readonly command: readonly string[];
  readonly steps: number;
}

const SCRIPT = fileURLToPath(new URL("editor-run.js", import.meta.url));
const STEPS = 20;

/** Each time ends with the threads, the stack and the locals. The first is from before the adapter's process starts. */
export function measureEditor(bench: Bench, image: Image): Figure[] {
  const [node, lince, ...flags] = linceCommand(bench.lince, image);
  const request: EditorRun = { command: [node, lince, "dap", ...flags], steps: STEPS };
  const runs = Array.from({ length: bench.runs }, (): number[] =>
    JSON.parse(bench.run([node, SCRIPT, JSON.stringify(request)]).stdout),
  );
  return [
    figureOf(`From launch to the first stop in ${image.name}`, summarize(runs.map(([first]) => first)), "ms"),
    ...rangeOf(
      "A step there, with its stack and locals",
      runs.flatMap((times) => times.slice(1)),
    ),
  ];
}
