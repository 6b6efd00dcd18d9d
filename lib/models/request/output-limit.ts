import type { Fault } from "../faults/read-fault";
import type { ModelReply } from "../model";

const raisedBy = 4;
/** Reasoning counts against the limit, so less than this would often leave no room for the answer. */
const leastUseful = 1024;

/** The limit with which to ask again for a reply that ran into its own. It is not raised if we cut the reply short. */
export function raisedLimit({ finish, finishDetail }: ModelReply, sent: number | undefined): number | undefined {
  return finish === "length" && !finishDetail && sent !== undefined ? sent * raisedBy : undefined;
}

/** Groq counts the limit against its tokens a minute, and refuses a request that could pass them, saying by how much. */
export function loweredLimit(fault: Fault, sent: number | undefined, above = 0): number | undefined {
  const [, allowed, requested] = /Limit (\d+), Requested (\d+)/.exec(fault.message) ?? [];
  if (fault.kind !== "too_long" || sent === undefined) return undefined;
  const lowered = sent - (Number(requested) - Number(allowed));
  return lowered < sent && lowered > above && lowered >= leastUseful ? lowered : undefined;
}
