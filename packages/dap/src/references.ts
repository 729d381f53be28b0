import { refuse } from "./refusal.js";

/** Numbers for what lasts until the guest moves. None is given twice, so a stale one cannot mean something else. */
export class References<T> {
  private readonly known = new Map<number, T>();
  private last = 0;

  constructor(private readonly noun: string) {}

  add(thing: T): number {
    this.known.set(++this.last, thing);
    return this.last;
  }

  get(id: number): T {
    const isStale = id > 0 && id <= this.last;
    return (
      this.known.get(id) ??
      refuse(
        isStale ? `${this.noun} ${id} is out of date: the guest has moved` : `there is no ${this.noun} ${id}`,
      )
    );
  }

  clear(): void {
    this.known.clear();
  }
}
