/** A device's ties to what is not simulated, such as a socket. Going through these keeps a run repeatable. */
export interface IOutsideWorld {
  /**
   * Gives a function for the host to call at any time with plain data. `receive` gets it at the next free
   * cycle, and at that same cycle in every replay. Create inputs in `attach`.
   */
  createInput<Data>(receive: (data: Data) => void): (data: Data) => void;
  /** Whether data that was given to that function has yet to be received. */
  isExpecting?(input: (data: never) => void): boolean;
  /** Whether a debugger is running this stretch of time again, so that its output has been sent already. */
  readonly isReplaying: boolean;
}
