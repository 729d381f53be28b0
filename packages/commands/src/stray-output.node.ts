/** Gives what anything else in the process prints, such as a plugin, to `show`. Gives the way to stop. */
export function captureStrayOutput(show: (line: string) => void): () => void {
  const streams = [process.stdout, process.stderr];
  const originals = streams.map(({ write }) => write);
  for (const stream of streams) {
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      for (const line of Buffer.from(chunk).toString().split("\n"))
        if (line) show(line.replace(/^\[lince-emu\] /, ""));
      for (const done of rest) if (typeof done === "function") done();
      return true;
    };
  }
  return () => {
    for (const [index, stream] of streams.entries()) stream.write = originals[index];
  };
}
