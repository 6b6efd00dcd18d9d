import fc from "fast-check";
import { parseJson } from "@/lib/json/exact-number";

const longInteger = fc.stringMatching(/^-?[1-9]\d{15,22}$/).map(parseJson);
const longDecimal = fc.stringMatching(/^-?\d\.\d{17,25}$/).map(parseJson);
const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);
const text = fc.oneof(
  fc.constantFrom("", " ", "1", "1,5", "null", '"', "{", "a\r\nb", "\r", "a\n", " a\t"),
  fc.string({ unit: fc.constantFrom("a", "é", "😀", " ", "\r", "\n", "\\", "\0") }),
);
const scalar = fc.oneof(text, double, fc.boolean(), fc.constant(null));
const key = fc.constantFrom("a", "b", "c", "", "a/b", "0", "constructor", "rawJSON");
const anything = fc.oneof(
  scalar,
  longInteger,
  fc.array(fc.oneof(scalar, longDecimal)),
  fc.dictionary(key, scalar, { noNullPrototype: true }),
);

const typed = (schema, values) => fc.constant({ schema, values });

// Each is a schema, with the arbitrary of the values that fit it.
const { object } = fc.letrec((tie) => ({
  any: fc.oneof({ maxDepth: 3 }, tie("leaf"), tie("leaf"), tie("list"), tie("object"), tie("union")),
  leaf: fc.oneof(
    typed({ type: "string" }, text),
    typed({ type: "integer" }, fc.oneof(fc.integer(), longInteger)),
    typed({ type: "number", default: 1 }, fc.oneof(double, longDecimal, fc.constantFrom(0, 1.125))),
    typed({ type: "boolean" }, fc.boolean()),
    typed({}, anything),
    fc
      .uniqueArray(scalar, { minLength: 1 })
      .map((choices) => ({ schema: { enum: choices }, values: fc.constantFrom(...choices) })),
  ),
  list: tie("any").map(({ schema, values }) => ({
    schema: { type: "array", items: schema },
    values: fc.array(values, { maxLength: 3 }),
  })),
  union: fc.tuple(tie("any"), fc.oneof(typed({ type: "null" }, fc.constant(null)), tie("leaf"))).map((branches) => ({
    schema: { anyOf: branches.map(({ schema }) => schema) },
    values: fc.oneof(...branches.map(({ values }) => values)),
  })),
  object: fc
    .uniqueArray(fc.tuple(key, tie("any"), fc.boolean()), { selector: ([name]) => name, maxLength: 4 })
    .map((members) => {
      const required = members.flatMap(([name, , isRequired]) => (isRequired ? [name] : []));
      const each = (part) => Object.fromEntries(members.map(([name, member]) => [name, member[part]]));
      return {
        schema: { type: "object", properties: each("schema"), required },
        values: fc.record({ ...each("values"), unnamed: anything }, { requiredKeys: required, noNullPrototype: true }),
      };
    }),
}));

/** A tool's input schema and arguments that fit it, rich in the values that forms are apt to change. */
export const anyArguments = object.chain(({ schema, values }) => values.map((input) => ({ schema, input })));
