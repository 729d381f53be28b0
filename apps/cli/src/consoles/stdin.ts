import { fstatSync, readSync } from "node:fs";
import { isatty } from "node:tty";
import { InputQueue, type InputSource } from "./console.js";

const STDIN = 0;
const CTRL_C = 0x03;
const READ_BYTES = 1 << 16;
/** A read that finds nothing is dear, so they are spaced out. */
const RETRY_MILLISECONDS = 2;

/** Keys, as they are typed. The terminal is left alone until the guest first listens. */
class StreamedInput implements InputSource {
  readonly isInteractive = process.stdin.isTTY === true;
  private queue: InputQueue | undefined;

  get isOpen(): boolean {
    return process.stdin.readable;
  }

  take(): Uint8Array | undefined {
    this.queue ??= this.listen();
    process.stdin.resume();
    return this.queue.take();
  }

  close(): void {
    if (!this.queue || process.stdin.destroyed) return;
    if (this.isInteractive) process.stdin.setRawMode(false);
    process.stdin.destroy();
  }

  private listen(): InputQueue {
    const { stdin } = process;
    const queue = new InputQueue();
    stdin.on("error", () => {});
    if (this.isInteractive) stdin.setRawMode(true);
    stdin.on("data", (chunk: Buffer) => {
      // Raw mode turns Ctrl-C into a byte, so a terminal is never paused, and that byte is made a signal again.
      if (this.isInteractive && chunk.includes(CTRL_C)) process.emit("SIGINT", "SIGINT");
      else if (!queue.push(chunk) && !this.isInteractive) stdin.pause();
    });
    return queue;
  }
}

/** Opening the stream, even unread, makes a pipe non-blocking. It does nothing for a file but take time. */
function nonBlockingStdin(): number {
  const stats = fstatSync(STDIN);
  return stats.isFile() || stats.isCharacterDevice() ? STDIN : process.stdin.fd;
}

/**
 * A file or pipe, read at the moment when the guest wants a byte. Input that is already there therefore reaches
 * the guest at the same simulated time on every run, and a guest that never reads leaves it alone.
 */
class PipedInput implements InputSource {
  isOpen = true;
  readonly isInteractive = false;
  private nextAttempt = 0;
  private descriptor: number | undefined;

  take(): Uint8Array | undefined {
    if (!this.isOpen || performance.now() < this.nextAttempt) return undefined;
    const buffer = Buffer.allocUnsafe(READ_BYTES);
    try {
      this.descriptor ??= nonBlockingStdin();
      const length = readSync(this.descriptor, buffer);
      if (length > 0) return buffer.subarray(0, length);
      this.isOpen = false;
    } catch (error) {
      this.isOpen = (error as NodeJS.ErrnoException).code === "EAGAIN";
      this.nextAttempt = performance.now() + RETRY_MILLISECONDS;
    }
    return undefined;
  }

  close(): void {
    this.isOpen = false;
  }
}

/** Windows cannot read a pipe without blocking. */
export const openStdin = (): InputSource =>
  isatty(STDIN) || process.platform === "win32" ? new StreamedInput() : new PipedInput();
