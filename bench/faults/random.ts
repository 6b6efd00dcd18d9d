import { hash } from "node:crypto";

/** Gives a whole number from 0 up to, but not including, `limit`. */
export type Random = (limit: number) => number;

/** Each part of the run has its own sequence, so that the order in which they draw changes nothing. */
export function createRandom(...seed: (string | number)[]): Random {
  let draws = 0;
  return (limit) => hash("sha256", `${seed} ${draws++}`, "buffer").readUInt32BE() % limit;
}
