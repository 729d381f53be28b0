import { Psr } from "../isa/registers.js";
import type { Probes } from "../probes.js";
import type { Arena } from "../state/arena.js";
import { CoreArea, DataTable, Page } from "../state/arena-layout.js";
import type { CpuState } from "../state/cpu-state.js";
import { Access, bothModes, rightFor } from "../state/rights.js";
import { Watch, watchedInPage } from "../state/watch-registers.js";
import type { Mapping, Space } from "./mappings.js";

/** Writes the pages of a core's space into its `CodeTable` and `DataTable`, but for the accesses that somebody watches. */
export class SpaceView {
  space: Space | undefined;
  private readonly data: Int32Array;
  private readonly code: Int32Array;
  private isWatching = false;

  constructor(
    private readonly cpu: CpuState,
    private readonly arena: Arena,
    private readonly probes: Probes,
  ) {
    [this.data, this.code] = arena.coreTables(cpu.words.byteOffset >> CoreArea.Shift);
  }

  enter(space: Space | undefined, isWatching: boolean): void {
    for (const page of this.space?.pages.keys() ?? []) this.show(page, undefined);
    this.space = space;
    this.isWatching = isWatching;
    space?.pages.forEach((mapping, page) => {
      this.show(page, mapping);
    });
  }

  show(page: number, mapping: Mapping | undefined): void {
    const watched = mapping && this.isWatching ? watchedInPage(this.cpu, page << Page.Shift) : 0;
    const code = mapping && !(watched & Watch.Fetch) ? mapping.notes[0] | (mapping.notes[1] << 16) : 0;
    const before = this.code[page];
    // Code on the host's stack has tested its pages once, and takes them to stay.
    if (before & ~code) this.probes.translations?.unwind();
    if (before !== code) this.code[page] = code;
    const bias = mapping && this.arena.pageBias(mapping.frame);
    if (!mapping || bias === undefined) this.showData(page, 0, 0);
    else {
      const address = page << Page.Shift;
      const entry = bias + mapping.frame - address + DataTable.Known;
      this.showData(page, entry, mapping.rights & this.unseenAccesses(address >>> 0, watched));
    }
  }

  private showData(page: number, entry: number, rights: number): void {
    const { data } = this;
    const user = page << DataTable.PageShift;
    const supervisor = user + DataTable.Supervisor;
    data[user >> 2] = rights & Access.Read ? entry : 0;
    data[(user + DataTable.Store) >> 2] = rights & Access.Write ? entry : 0;
    data[supervisor >> 2] = rights & rightFor(Access.Read, Psr.Supervisor) ? entry : 0;
    data[(supervisor + DataTable.Store) >> 2] = rights & rightFor(Access.Write, Psr.Supervisor) ? entry : 0;
  }

  /** A store may be an exchange, so a page that cannot be read cannot be written either. */
  private unseenAccesses(address: number, watched: number): number {
    const diverts = this.probes.virtualDiversion;
    if (watched & Watch.Load || diverts?.("read", address, Page.Bytes)) return 0;
    const isStoreSeen = watched & Watch.Store || diverts?.("write", address, Page.Bytes);
    return bothModes(isStoreSeen ? Access.Read : Access.Read | Access.Write);
  }
}
