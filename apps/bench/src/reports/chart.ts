import type { GroupResult, ProgramResult } from "../comparison.js";
import type { ContenderName } from "../contenders.js";
import { titleOf } from "../programs.js";
import { describeSetting, formatRatio, type Report } from "./report.js";

const WIDTH = 800;
const MARGIN = 8;
const ROW_HEIGHT = 24;
const BAR = { left: 150, height: 14 };
/** Room after the longest bar, for its label and for the native limit. */
const LABEL_WIDTH = 70;

// Mid tones on no background: a page's theme need not be the one that an image is told of.
const INK = "#737d8c";
const LINCE_BLUE = "#2f81f7";

type Attributes = Readonly<Record<string, string | number>>;
/** Draws one row, given the height of its middle. */
type Row = (y: number) => string[];

const escapeXml = (text: string) => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

const attributeList = (attributes: Attributes) =>
  Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${typeof value === "number" ? Number(value.toFixed(1)) : value}"`)
    .join("");

const text = (x: number, y: number, content: string, style: Attributes = {}) =>
  `<text${attributeList({ x, y: y + 4.5, ...style })}>${escapeXml(content)}</text>`;

const bar = (x: number, y: number, width: number, height: number, fill: string) =>
  `<rect${attributeList({ x, y: y - height / 2, width, height, fill })}/>`;

const BOLD = { "font-weight": "bold" };
const RIGHT = { "text-anchor": "end" };

const namesIn = ({ programs }: GroupResult) => programs.map(({ name }) => name).join();

/** Groups of the same programs, such as their short and long builds, stand side by side. */
const sideBySide = (groups: readonly GroupResult[]): GroupResult[][] =>
  [...new Set(groups.map(namesIn))].map((names) => groups.filter((group) => namesIn(group) === names));

/** A bar for each program: Lince's speed as a multiple of the peer's. */
export function renderChart(report: Report, peer: ContenderName): string {
  const speedOf = (program: ProgramResult) => program.speedOver[peer] ?? 0;
  const bands = sideBySide(report.groups);
  const programs = report.groups.flatMap((group) => group.programs);
  const panelWidth = (WIDTH - BAR.left) / Math.max(...bands.map((band) => band.length));
  const labels = programs.some(({ seconds }) => seconds.Native) ? 2 : 1;
  const scale = (panelWidth - labels * LABEL_WIDTH) / Math.max(1, ...programs.map(speedOf));
  const title = `Lince's speed as a multiple of ${peer}'s`;
  const leftOf = (panel: number) => BAR.left + panel * panelWidth;

  function drawSpeed(program: ProgramResult, panel: number, y: number): string[] {
    const [speed, left, overNative] = [speedOf(program), leftOf(panel), program.speedOver.Native];
    return [
      bar(left, y, speed * scale, BAR.height, LINCE_BLUE),
      bar(left + scale - 1, y, 2, ROW_HEIGHT, INK),
      text(left + Math.max(1, speed) * scale + MARGIN, y, formatRatio(speed), BOLD),
      ...(overNative ? [text(leftOf(panel + 1) - MARGIN, y, formatRatio(speed / overNative), RIGHT)] : []),
    ];
  }

  const drawHeading = ({ group, programs, geometricMean }: GroupResult, panel: number, y: number) => [
    text(
      leftOf(panel),
      y,
      `${titleOf(group)}: geometric mean ${formatRatio(geometricMean[peer] ?? 0)}`,
      BOLD,
    ),
    ...(programs.some(({ seconds }) => seconds.Native)
      ? [text(leftOf(panel + 1) - MARGIN, y, "native limit", RIGHT)]
      : []),
  ];

  const groupRows = bands.flatMap((band): Row[] => [
    (y) => band.flatMap((group, panel) => drawHeading(group, panel, y)),
    ...band[0].programs.map(
      ({ name }, index): Row =>
        (y) => [
          text(BAR.left - MARGIN, y, name, RIGHT),
          ...band.flatMap((group, panel) => drawSpeed(group.programs[index], panel, y)),
        ],
    ),
    () => [],
  ]);

  const rows: Row[] = [
    (y) => [text(MARGIN, y, title, { ...BOLD, "font-size": 17 })],
    (y) => [text(MARGIN, y, `Longer is faster. The line marks ${peer}.`)],
    () => [],
    ...groupRows,
    (y) => [text(MARGIN, y, describeSetting(report), { "font-size": 11 })],
  ];
  const height = (rows.length + 0.5) * ROW_HEIGHT;
  const frame = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${WIDTH} ${height}`,
    width: WIDTH,
    height,
  };
  const style = { role: "img", fill: INK, "font-family": "system-ui, sans-serif", "font-size": 13 };
  return [
    `<svg${attributeList({ ...frame, ...style })}>`,
    `<title>${escapeXml(title)}</title>`,
    ...rows.flatMap((row, index) => row((index + 0.75) * ROW_HEIGHT)),
    "</svg>\n",
  ].join("\n");
}
