import { z } from "zod";
import { type Issue, messageOf } from "@/lib/errors";
import { toPointer, valueAt } from "@/lib/json/pointer";
import type { SchemaNode } from "@/lib/json/schema/fold-schema";
import { issuesOf, type JsonSchema } from "@/lib/json/schema/schema";
import { shapeOf } from "@/lib/json/schema/shape";
import { subschemas } from "@/lib/json/schema/subschemas";
import { limits } from "@/lib/limits";
import type { Problem, Rule } from "../findings";
import { type Condition, compileCondition } from "./compile-expression";
import { createPatternCompiler } from "./patterns";
import { reachableFrom, walk } from "./schema-walk";
import { fromJson, type Spend, Undecided, type Value } from "./values";

export const rulesKeyword = "x-rules";

/** Past this many, naming more helps neither a person nor a model. */
const maxProblems = 100;

const form = 'Rules are written as [{"rule": "self.total > 0", "message": "The total must be above zero."}].';
const text = z
  .string(form)
  .min(1, "This must not be empty.")
  .max(limits.ruleCharacters, `This is over the limit of ${limits.ruleCharacters.toLocaleString("en")} characters.`);
const writtenRules = z.array(z.strictObject({ rule: text, message: text.optional() }, form), form);

type Compiled = { rule: string; message?: string; holds: Condition };

/** The rules that a JSON Schema carries, and the mistakes in them, which point into the schema. */
export function compileRules(schema: JsonSchema): { rules: Rule[]; mistakes: Issue[] } {
  const parts = subschemas(schema);
  const carriers = parts.filter(({ node }) => rulesKeyword in node);
  if (carriers.length === 0) return { rules: [], mistakes: [] };
  if (carriers.flatMap(({ node }) => node[rulesKeyword]).length > limits.rules) {
    return {
      rules: [],
      mistakes: [{ pointer: "", message: `The schema is over the limit of ${limits.rules} rules.` }],
    };
  }

  const reached = reachableFrom([schema], schema);
  const passedOver = parts.filter(
    ({ node, pointer }) => !reached.has(node) && !/^\/(\$defs|definitions)\//.test(pointer),
  );
  const conditional = reachableFrom(
    passedOver.map(({ node }) => node),
    schema,
  );
  const compilePattern = createPatternCompiler();
  const byNode = new Map<SchemaNode, Compiled[]>();
  const mistakes: Issue[] = [];

  for (const { node, pointer } of carriers) {
    const report = (under: string, message: string) =>
      mistakes.push({ pointer: `${pointer}/${rulesKeyword}${under}`, message });
    if (!reached.has(node) || conditional.has(node)) {
      report("", "Rules cannot run here. Only properties, items, $ref, allOf, anyOf and oneOf may lead to them.");
      continue;
    }
    const { data: written = [], error } = writtenRules.safeParse(node[rulesKeyword]);
    for (const issue of error ? issuesOf(error) : []) report(issue.pointer, issue.message);

    // A part of an allOf or a union describes the same value as its parent, and so knows the parent's keys.
    const shape = shapeOf(schema, valueAt(schema, pointer.replace(/(\/(all|any|one)Of\/\d+)+$/, "")));
    const compiled = written.flatMap((one, index) => {
      try {
        return [{ ...one, holds: compileCondition(one.rule, shape, compilePattern) }];
      } catch (error) {
        report(`/${index}/rule`, messageOf(error));
        return [];
      }
    });
    byNode.set(node, compiled);
  }
  return { rules: [asRule(schema, byNode)], mistakes };
}

class OutOfSteps extends Error {}

/** A schema's rules run as one, since they share a walk of the record and a limit on steps. */
function asRule(schema: JsonSchema, byNode: Map<SchemaNode, Compiled[]>): Rule {
  return ({ data }) => {
    const problems: Problem[] = [];
    let steps = 0;
    const spend: Spend = (count) => {
      steps += count;
      if (steps > limits.ruleSteps) throw new OutOfSteps();
    };
    function visit(node: SchemaNode, value: Value, path: string[]): void {
      for (const rule of problems.length < maxProblems ? (byNode.get(node) ?? []) : []) {
        const breach = breachOf(rule, value, spend);
        if (breach) problems.push({ pointer: toPointer(path), check: "rules", ...breach });
      }
    }

    try {
      walk(fromJson(data), schema, visit, spend);
    } catch (error) {
      if (!(error instanceof OutOfSteps)) throw error;
      const message = `The schema's rules were stopped at the limit of ${limits.ruleSteps.toLocaleString("en")} steps. Simplify them.`;
      problems.push({ pointer: "", check: "rules", message, inSource: true });
    }
    return problems;
  };
}

function breachOf({ rule, message, holds }: Compiled, value: Value, spend: Spend) {
  try {
    return holds(value, spend) ? undefined : { message: message ?? `The rule ${rule} does not hold.` };
  } catch (error) {
    if (!(error instanceof Undecided)) throw error;
    // Asking again would only press the model to invent the value.
    return {
      message: `The rule “${message ?? rule}” could not be checked: ${error.message}.`,
      inSource: true as const,
    };
  }
}
