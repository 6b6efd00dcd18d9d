import { z } from "zod";

// How a rule is written in countersign.json. lib/approvals/policy.ts applies it.

const scalar = z.union([z.string(), z.number(), z.boolean(), z.null()]);

const condition = z
  .strictObject({
    equals: scalar.optional(),
    oneOf: z.array(scalar).min(1).optional(),
    min: z.number().optional().describe("At least this."),
    max: z.number().optional().describe("At most this."),
    default: scalar.optional().describe("For deny and ask: what the tool assumes when the argument is left out."),
  })
  .superRefine(({ equals, oneOf, min, max }, context) => {
    const named = equals === undefined ? oneOf : [equals];
    const isBounded = min !== undefined || max !== undefined;
    const [low, high] = [min ?? -Infinity, max ?? Infinity];
    const isWithin = (value: unknown) => typeof value === "number" && value >= low && value <= high;

    if (!named && !isBounded) context.addIssue("needs one of equals, oneOf, min or max");
    else if (low > high) context.addIssue(`can never match: "min" (${min}) is above "max" (${max})`);
    else if (equals !== undefined && oneOf?.includes(equals) === false) {
      context.addIssue('can never match: "equals" is not in "oneOf"');
    } else if (isBounded && named?.some(isWithin) === false) {
      context.addIssue('can never match: it names no number that is within its "min" and "max"');
    }
  });

export type Condition = z.infer<typeof condition>;

export const policyRuleSchema = z
  .strictObject({
    effect: z.enum(["allow", "ask", "deny"]),
    name: z.string().min(1).optional().describe("What the trace calls this rule."),
    toolkit: z.string().optional().describe("A toolkit's name; * matches anything."),
    tool: z.string().optional().describe("A tool's name, with its prefix; * matches anything."),
    when: z.record(z.string(), condition).optional().describe("Conditions by argument; a.b reaches into an object."),
  })
  .refine(({ toolkit, tool }) => toolkit ?? tool, 'needs a "tool" or a "toolkit"; use "tool": "*" for all');

export type PolicyRule = z.infer<typeof policyRuleSchema>;
