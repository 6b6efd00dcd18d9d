import type { ValidateFunction } from "ajv";
import addFormats from "ajv-formats";
import Decimal from "decimal.js";
import { AppError, describeIssues, type Issue, messageOf } from "@/lib/errors";
import { copyJson } from "../exact-number";
import { isObject } from "../value";
import { compilePattern } from "./compile-pattern";
import type { Draft } from "./drafts";
import { exactChoicesKeyword, moveExactChoices } from "./exact-choices";
import { type SchemaNode, schemaFolder } from "./fold-schema";
import { subschemas } from "./subschemas";

const maxBranches = 10_000;

/** Throws an `AppError` whose issues point into the schema. */
export function compileSchema(original: SchemaNode, draft: Draft): ValidateFunction {
  const { $schema: _, ...schema } = copyJson(original);
  const parts = subschemas(schema);
  refuse(parts.flatMap(badPatterns));
  refuse(runawayRefs(schema));
  for (const { node } of parts) {
    // Ajv's own extensions: `$async` would make every value pass, and a lone `nullable` would not compile.
    delete node.$async;
    if (!node.type) delete node.nullable;
    moveExactChoices(node);
  }

  try {
    return createAjv(draft).compile(schema);
  } catch (error) {
    const missing = isObject(error) && typeof error.missingRef === "string" ? error.missingRef : undefined;
    const culprit = parts.find(({ node }) => typeof node.$ref === "string" && missing?.endsWith(node.$ref));
    const message = missing === undefined ? messageOf(error) : whyMissing(String(culprit?.node.$ref ?? missing));
    throw unusable([{ pointer: culprit ? `${culprit.pointer}/$ref` : "", message }]);
  }
}

/** One instance for each schema, so that no user's `$id` is visible to another's `$ref`. */
function createAjv({ Ajv, ignoresRefSiblings }: Draft) {
  const ajv = new Ajv({
    strict: false,
    logger: false,
    meta: false,
    validateSchema: false,
    allErrors: true,
    ownProperties: true,
    inlineRefs: false,
    passContext: true,
    ignoreKeywordsWithRef: ignoresRefSiblings,
    code: { optimize: false, regExp: Object.assign((pattern: string) => compilePattern(pattern), { code: "" }) },
  });
  addFormats(ajv, { keywords: false });
  ajv.removeKeyword("id").addKeyword(exactChoicesKeyword);
  // In binary arithmetic 19.99 is no multiple of 0.01.
  ajv.removeKeyword("multipleOf").addKeyword({
    keyword: "multipleOf",
    type: "number",
    errors: false,
    error: { message: ({ schema }) => `must be a multiple of ${schema}` },
    validate: (step: number, value: number) => new Decimal(value).mod(step).isZero(),
  });
  return ajv;
}

function badPatterns({ node, pointer }: { node: SchemaNode; pointer: string }): Issue[] {
  const keyPatterns = isObject(node.patternProperties) ? Object.keys(node.patternProperties) : [];
  return [
    ...(typeof node.pattern === "string" ? [{ pattern: node.pattern, keyword: "pattern" }] : []),
    ...keyPatterns.map((pattern) => ({ pattern, keyword: "patternProperties" })),
  ].flatMap(({ pattern, keyword }) => {
    try {
      compilePattern(pattern);
      return [];
    } catch (error) {
      return [{ pointer: `${pointer}/${keyword}`, message: messageOf(error) }];
    }
  });
}

/** Recursion through a property or an item ends with the data. References that stay on one value may never end. */
function runawayRefs(schema: SchemaNode): Issue[] {
  const sum = (counts: number[]) => counts.reduce((total, count) => total + count, 0);
  const branchesOf = schemaFolder(schema, { own: () => 1, all: sum, any: sum, loop: Infinity });
  const runaway = subschemas(schema).find(({ node }) => branchesOf(node) > maxBranches);
  if (!runaway) return [];
  const message =
    branchesOf(runaway.node) === Infinity
      ? "its $ref leads back to itself without end"
      : `its $refs branch into more than ${maxBranches.toLocaleString("en")} subschemas`;
  return [{ pointer: runaway.pointer, message }];
}

function whyMissing(ref: string): string {
  if (ref.startsWith("#")) return `the $ref ${ref} points to nothing in this schema`;
  return `the remote $ref ${ref} is refused; copy what it names into $defs`;
}

function refuse(issues: Issue[]): void {
  if (issues.length > 0) throw unusable(issues);
}

function unusable(issues: Issue[]): AppError {
  return new AppError("invalid", `The schema cannot be used: ${describeIssues(issues.slice(0, 5))}.`, issues);
}
