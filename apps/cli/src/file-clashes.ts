import { imageFileOf, type LaunchSettings } from "@lince/runner";
import { CommandError, ExitCode } from "./exit-code.js";
import type { UartFlags } from "./flag-values.js";
import { placeOfFile } from "./report-file.js";

interface Flags extends LaunchSettings {
  readonly uart?: UartFlags;
}

/** A file, and what names it. */
type Use = readonly [flag: string, path: string];

const READ = ["symbols", "initrd", "board", "restore", "replay"];
const WRITTEN = [
  ...["save", "capture", "record", "junit", "json"],
  ...["coverage", "coverageListing", "profile", "timeline", "trace", "rtemsReport"],
];
/** A run may go on from a snapshot and replace it, and UARTs may share a file. */
const MAY_SHARE = ["--save --restore", "--uart --uart"];

function usesOf(flags: object, names: readonly string[]): Use[] {
  const flagOf = (name: string) => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
  return Object.entries(flags).flatMap(([name, path]) =>
    names.includes(name) && typeof path === "string" ? [[flagOf(name), path]] : [],
  );
}

const logsOf = ({ can = {} }: LaunchSettings): string[] =>
  Object.values(can).flatMap((peer) => peer.match(/^\s*log:(.+)/i)?.[1] ?? []);

/** A mistake in the board file is left for the launch to report. */
async function filesOfBoard(path: string): Promise<string[]> {
  const read = (await import("@lince/runner/board-file")).readBoardFile(path);
  if (!read.ok) return [];
  const { fills, settings } = read.value;
  return [...fills.flatMap(({ file, contents }) => [file ?? [], contents ?? []].flat()), ...logsOf(settings)];
}

/** Before anything is opened: no output may replace an input or another output. */
export async function checkFileClashes(image: string | undefined, flags: Flags): Promise<void> {
  const { moreImages = [], uart = new Map(), board } = flags;
  const written: Use[] = usesOf(flags, WRITTEN);
  for (const target of uart.values()) if (target.kind === "file") written.push(["--uart", target.path]);
  if (written.length === 0) return;
  const taken: Use[] = [
    ...moreImages.concat(image ?? []).map((each): Use => ["one of the images", imageFileOf(each).path]),
    ...usesOf(flags, READ),
    ...logsOf(flags).map((path): Use => ["--can", path]),
    ...(board ? await filesOfBoard(board) : []).map((path): Use => ["the board", path]),
  ];
  for (const [flag, path] of written) {
    const place = placeOfFile(path);
    const [other] =
      taken.find(([user, file]) => placeOfFile(file) === place && !MAY_SHARE.includes(`${flag} ${user}`)) ??
      [];
    if (place !== undefined && other)
      throw new CommandError(
        ExitCode.BadConfiguration,
        `cannot write ${path} for ${flag}: it is the file of ${other}`,
      );
    taken.push([flag, path]);
  }
}
