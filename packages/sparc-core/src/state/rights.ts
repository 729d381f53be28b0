import { Psr } from "../isa/registers.js";

/** A page's rights are these bits for user mode, and the same further up for the supervisor. */
export enum Access {
  Read = 1,
  Write = 2,
  Execute = 4,
}
export const SUPERVISOR_SHIFT = 4;
/** Shifts the PSR's S bit to where it is worth `SUPERVISOR_SHIFT`. */
const PSR_TO_SHIFT = 5;

export const bothModes = (accesses: number): number => accesses | (accesses << SUPERVISOR_SHIFT);

/** The bit that allows an access in the mode of this PSR. */
export const rightFor = (access: Access, psr: number): number =>
  access << ((psr & Psr.Supervisor) >> PSR_TO_SHIFT);
