import type { ICharacterDevice } from "@lince/interfaces";

/** The far end of a UART, at which a debugger's user types. Each front end shows the output in its own way. */
export abstract class TypedConsole implements ICharacterDevice {
  bytesWritten = 0;
  /** The guest has asked for input and there was none. */
  isStarved = false;
  private readonly typed: number[] = [];
  private listener: (() => void) | undefined;

  abstract write(byte: number): void;

  read(): number | undefined {
    this.isStarved = this.typed.length === 0;
    return this.typed.shift();
  }

  onInput(listener: () => void): void {
    this.listener = listener;
  }

  type(text: string): void {
    for (const byte of new TextEncoder().encode(text)) this.typed.push(byte);
    this.listener?.();
  }
}
