import { messageOf } from "@lince/text";

const HEADER_END = "\r\n\r\n";
const LONGEST_HEADER = 1 << 10;
const LONGEST_MESSAGE = 64 << 20;
const QUOTED_CHARACTERS = 60;
/** Whatever came before it, a header can be read again from here. */
const LENGTH = /Content-Length: *(\d+) *(?:\r\n|$)/i;

const quoted = (text: string): string => JSON.stringify(text.slice(0, QUOTED_CHARACTERS));

/** Cuts a stream into messages. The library's own reader drops a bad header without a word, and all that follows it. */
export class MessageReader {
  private unread: Buffer = Buffer.alloc(0);
  private bodyBytes: number | undefined;

  constructor(
    private readonly onMessage: (message: unknown) => void,
    private readonly onProblem: (problem: string) => void,
  ) {}

  add(chunk: Buffer): void {
    this.unread = Buffer.concat([this.unread, chunk]);
    while (this.bodyBytes === undefined ? this.readHeader() : this.readBody(this.bodyBytes));
  }

  end(): void {
    const rest = this.unread.toString();
    if (this.bodyBytes !== undefined || rest.trim())
      this.onProblem(`the input ends within a message: ${quoted(rest)}`);
  }

  private take(length: number): string {
    const text = this.unread.toString("utf8", 0, length);
    this.unread = this.unread.subarray(length);
    return text;
  }

  private readHeader(): boolean {
    const end = this.unread.indexOf(HEADER_END);
    if (end < 0 && this.unread.length <= 2 * LONGEST_HEADER) return false;
    const header = this.take(end < 0 ? this.unread.length - LONGEST_HEADER : end + HEADER_END.length);
    const found = end < 0 ? null : LENGTH.exec(header);
    if (!found || !/^\s*([\w-]+:.*\r\n)*$/.test(header.slice(0, found.index)))
      this.onProblem(`a message must begin with its Content-Length, not ${quoted(header)}`);
    if (found && Number(found[1]) > LONGEST_MESSAGE)
      this.onProblem(`a message of ${found[1]} bytes is too long`);
    else if (found) this.bodyBytes = Number(found[1]);
    return true;
  }

  private readBody(length: number): boolean {
    if (this.unread.length < length) return false;
    const body = this.take(length);
    this.bodyBytes = undefined;
    try {
      this.onMessage(JSON.parse(body));
    } catch (error) {
      this.onProblem(`the message ${quoted(body)} is not JSON: ${messageOf(error)}`);
    }
    return true;
  }
}
