import { z } from "zod";

// How a rule is written in countersign.json. lib/approvals/policy.ts applies it.

const scalar = z.union([z.string(), z.number(), z.boolean(), z.null()]);

const condition = z
  .strictObject({
    equals: scalar.optional(),
    oneOf: z.array(scalar).min(1).optional(),
    min: z.number().optional().describe("At least this."),
    max: z.number().optional().describe("At most this."),
  })
  .refine((tests) => Object.keys(tests).length > 0, "needs one of equals, oneOf, min or max");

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
