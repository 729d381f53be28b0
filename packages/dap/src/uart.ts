import { TypedConsole } from "@lince/commands";

const CHUNK_BYTES = 1 << 14;

/** The guest's console, as text. */
export class Uart extends TypedConsole {
  private readonly chunk = new Uint8Array(CHUNK_BYTES);
  private readonly decoder = new TextDecoder();
  private length = 0;

  constructor(private readonly show: (text: string) => void) {
    super();
  }

  write(byte: number): void {
    this.bytesWritten++;
    this.chunk[this.length++] = byte;
    if (this.length === CHUNK_BYTES) this.flush();
  }

  flush(): void {
    if (this.length === 0) return;
    const text = this.decoder.decode(this.chunk.subarray(0, this.length), { stream: true });
    this.length = 0;
    if (text) this.show(text);
  }
}
