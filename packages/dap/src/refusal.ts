import type { Result } from "@lince/interfaces";

/** Fails the request that is being answered. */
export function refuse(cause: string): never {
  throw new Error(cause);
}

export const orRefuse = <T>(result: Result<T>): T => (result.ok ? result.value : refuse(result.message));
