/** Says whether `work` has ended within that time. It goes on in any case. */
export function endsWithin(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, false);
    function ended(): void {
      clearTimeout(timer);
      resolve(true);
    }
    work.then(ended, ended);
  });
}
