import Ajv07, { type Options } from "ajv";
import Ajv2019 from "ajv/dist/2019.js";
import Ajv2020 from "ajv/dist/2020.js";
import Ajv04 from "ajv-draft-04";
import { AppError, describeIssues, type Issue } from "@/lib/errors";
import { ajvIssues } from "./ajv-issues";
import type { SchemaNode } from "./fold-schema";

export type Draft = { name: string; Ajv: new (options: Options) => Ajv07; ignoresRefSiblings: boolean };

const drafts: Draft[] = [
  { name: "2020-12", Ajv: Ajv2020, ignoresRefSiblings: false },
  { name: "2019-09", Ajv: Ajv2019, ignoresRefSiblings: false },
  { name: "draft-07", Ajv: Ajv07, ignoresRefSiblings: true },
  { name: "draft-06", Ajv: Ajv07, ignoresRefSiblings: true },
  { name: "draft-04", Ajv: Ajv04, ignoresRefSiblings: true },
];

/** Compiling a meta-schema costs more than most schemas do, so these are shared. */
const checkers = new Map<Draft["Ajv"], Ajv07>();

/** The draft that a schema declares, or else the newest under which it is well formed. */
export function draftOf({ $schema, ...schema }: SchemaNode): Draft {
  const undeclared = $schema === undefined || /json-schema\.org\/schema#?$/.test(String($schema));
  const candidates = undeclared ? drafts : drafts.filter(({ name }) => String($schema).includes(name));
  const draft = candidates.find((candidate) => faultsOf(schema, candidate).length === 0);
  if (draft) return draft;

  const issues = candidates[0]
    ? faultsOf(schema, candidates[0])
    : [{ pointer: "/$schema", message: "must name draft-04, draft-06, draft-07, 2019-09 or 2020-12" }];
  throw new AppError("invalid", `The schema is not valid JSON Schema: ${describeIssues(issues.slice(0, 5))}.`, issues);
}

function faultsOf(schema: SchemaNode, { Ajv }: Draft): Issue[] {
  const checker = checkers.get(Ajv) ?? new Ajv({ strict: false, allErrors: true, logger: false });
  checkers.set(Ajv, checker);
  if (checker.validateSchema(schema)) return [];
  // The meta-schemas are unions, which report one mistake once for each branch.
  const byPlace = Map.groupBy(ajvIssues(checker.errors), ({ pointer }) => pointer);
  return [...byPlace.values()].flatMap((issues) => issues.slice(0, 1));
}
