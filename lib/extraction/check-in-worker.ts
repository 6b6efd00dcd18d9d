import { type CarriedDocument, unpackDocument } from "@/lib/documents/stored-layout";
import { AppError } from "@/lib/errors";
import type { Edit } from "@/lib/json/apply-edit";
import { withExactNumbersAsText } from "@/lib/json/exact-number";
import { isDeeperThan } from "@/lib/json/value";
import { limits } from "@/lib/limits";
import type { ModelReply } from "@/lib/models/model";
import { inWorker } from "@/lib/pool/in-worker";
import type { Task } from "@/lib/pool/task";
import type { Grounds } from "./check-record";
import { correct } from "./correct";
import type { Extraction, Verdict } from "./extraction";
import { judgeReply, unanswered } from "./judge-reply";
import { fromListing, type SchemaListing, toListing } from "./schemas/schema-library";

type Carried = Omit<Grounds, "document"> & { document: CarriedDocument };

type Answered = Carried & { reply: ModelReply };

type Correction = Omit<Carried, "schema"> & { extraction: Extraction; edit: Edit };

/** A schema holds functions, so it goes to the worker as its listing and is compiled again there. */
export const judgeReplyTask: Task<Omit<Answered, "schema"> & { schema: SchemaListing }, Verdict> = {
  name: "Checking the answer",
  seconds: limits.checkingSeconds,
  run: async ({ document, schema, ...rest }) =>
    judgeReply({ ...rest, document: unpackDocument(document), schema: fromListing(schema) }),
};

export const correctTask: Task<Correction, Extraction> = {
  name: "Checking the correction",
  seconds: limits.checkingSeconds,
  run: async ({ extraction, edit, document, ...grounds }) =>
    correct(extraction, edit, {
      ...grounds,
      document: unpackDocument(document),
      schema: fromListing(extraction.schema),
    }),
};

/** `judgeReply`, off the event loop. If the checks are given up the reply is still kept, and no repair is asked for. */
export async function judgeInWorker(answered: Answered): Promise<Verdict> {
  try {
    return await inWorker(judgeReplyTask, { ...answered, schema: toListing(answered.schema) });
  } catch (error) {
    if (!AppError.is(error)) throw error;
    const verdict = unanswered(error.message, "not_run");
    return { ...verdict, problems: verdict.problems.map((problem) => ({ ...problem, inSource: true })) };
  }
}

/** `correct`, off the event loop. */
export async function correctInWorker(correction: Correction): Promise<Extraction> {
  // This comes first, since copying a deeper value to the worker could overflow the stack.
  if (isDeeperThan(correction.edit, limits.schemaLevels)) {
    throw new AppError("too_large", `The value is nested deeper than the limit of ${limits.schemaLevels} levels.`);
  }
  return inWorker(correctTask, { ...correction, edit: withExactNumbersAsText(correction.edit) as Edit });
}
