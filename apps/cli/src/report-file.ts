import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { messageOf } from "@lince/text";
import { CommandError, ExitCode } from "./exit-code.js";
import { say } from "./messages.js";

const BUFFER_CHARACTERS = 1 << 16;
const OUR_STREAMS = [1, 2];

/** The path without its links, even if there is no file yet. */
function resolved(path: string): string {
  if (existsSync(path)) return statSync(path).isFile() ? realpathSync(path) : path;
  return existsSync(dirname(path)) ? join(realpathSync(dirname(path)), basename(path)) : path;
}

/** Finds `/dev/stdout` where the shell has sent it to a file, which must not be replaced. */
const ourStreamAt = ({ dev, ino }: Stats): number | undefined =>
  OUR_STREAMS.find((stream) => fstatSync(stream).dev === dev && fstatSync(stream).ino === ino);

/** What tells whether two paths are one file. A pipe, a device or one of our streams may be shared, and has none. */
export function placeOfFile(path: string): string | undefined {
  const existing = existsSync(path) ? statSync(path) : undefined;
  if (!existing) return resolve(resolved(path));
  return existing.isFile() && ourStreamAt(existing) === undefined ? resolved(path) : undefined;
}

/** A report streams to a draft beside its path, and takes that path only once it is whole. */
export class ReportFile {
  /** Finds out before a long run whether `path` can be written. `taken` are the images and the other reports. */
  static open(path: string, taken: readonly string[]): ReportFile {
    try {
      return new ReportFile(path, taken);
    } catch (error) {
      throw new CommandError(
        ExitCode.BadConfiguration,
        `cannot write the report ${path}: ${messageOf(error)}`,
      );
    }
  }

  /** A reader that has gone is no failure. */
  hasFailed = false;
  isOpen = true;
  /** None for a pipe or a device, which is written as it is. */
  private readonly draft: string | undefined;
  private readonly target: string;
  private descriptor: number | undefined;
  private pending = "";

  private constructor(
    readonly path: string,
    taken: readonly string[],
  ) {
    if (/^-?$|\/$/.test(path)) throw new Error("that is not the name of a file");
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing) this.descriptor = existing.isFile() ? ourStreamAt(existing) : openSync(path, "w");
    else mkdirSync(dirname(path), { recursive: true });
    this.target = resolved(path);
    if (this.descriptor !== undefined) return;
    if (taken.map(resolved).includes(this.target)) throw new Error("it is also an image or another report");
    if (existing) accessSync(path, constants.W_OK);
    this.draft = `${this.target}.${process.pid}.part`;
    // It comes back with the first output, so that a process which is killed before then leaves nothing.
    writeFileSync(this.draft, "");
    rmSync(this.draft);
    process.once("exit", () => this.close());
  }

  /** Never throws, since it is called in the middle of the guest's instructions. */
  readonly write = (text: string): void => {
    if (!this.isOpen) return;
    this.pending += text;
    if (this.pending.length >= BUFFER_CHARACTERS) this.attempt(() => this.flush());
  };

  /** Gives the report its path, unless some of it was lost. Then any earlier report stays as it is. */
  commit(): void {
    if (!this.isOpen) return;
    this.attempt(() => {
      this.flush();
      this.release();
      if (this.draft) renameSync(this.draft, this.target);
      this.close();
    });
  }

  /** For a report that is composed all at once. */
  save(text: string): void {
    this.write(text);
    this.commit();
  }

  private flush(): void {
    this.descriptor ??= openSync(this.draft ?? this.path, "w");
    writeFileSync(this.descriptor, this.pending);
    this.pending = "";
  }

  private release(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined && !OUR_STREAMS.includes(descriptor)) closeSync(descriptor);
  }

  private close(): void {
    this.isOpen = false;
    this.release();
    if (this.draft) rmSync(this.draft, { force: true });
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.hasFailed = (error as NodeJS.ErrnoException).code !== "EPIPE";
      if (this.hasFailed) say(`error: cannot write the report ${this.path}: ${messageOf(error)}`);
      else say(`${this.path} cannot be written: its reader has gone`);
      this.close();
    }
  }
}

/** The reports of one command, none of which may take the place of an input or of another. */
export class ReportFiles {
  private readonly files: ReportFile[] = [];

  constructor(private readonly inputs: readonly string[] = []) {}

  /** Whether none has been lost. */
  get areWhole(): boolean {
    return this.files.every(({ hasFailed }) => !hasFailed);
  }

  open(path: string): ReportFile {
    const file = ReportFile.open(path, [...this.inputs, ...this.files.map((each) => each.path)]);
    this.files.push(file);
    return file;
  }

  openIfNamed(path: string | undefined): ReportFile | undefined {
    return path === undefined ? undefined : this.open(path);
  }
}

export const asJson = (report: object): string => `${JSON.stringify(report, undefined, 2)}\n`;
