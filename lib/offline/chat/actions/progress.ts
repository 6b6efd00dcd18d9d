import type { Call, Turn } from "../read-turns";
import type { Request } from "../request";

export type Result = { value: number; currency?: string };

/** What a request is carried out with. */
export type Desk = { turn: Turn; offered: ReadonlySet<string>; result: Result | undefined };

/** How far a request has got. Its `request` has whatever was learnt on the way, edits included. */
export type Progress =
  | { state: "calling"; calls: Call[] }
  | { state: "asking"; text: string; request: Request }
  | { state: "done"; text: string; request?: Request; result?: Result }
  | { state: "lacks-result"; text: string };

export const LACKS_RESULT: Progress = {
  state: "lacks-result",
  text: "There is no result to go on from, so I left the step that needs one.",
};
