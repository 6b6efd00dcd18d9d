import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seeded } from "@/testing/seeded";
import { compileRules } from "./compile-rules";

const carrying = (rule, schema = {}) => ({ ...schema, "x-rules": [{ rule }] });

function problemsOf(schema, data) {
  const { rules, mistakes } = compileRules(schema);
  expect(mistakes).toEqual([]);
  return rules.flatMap((rule) => rule({ data }));
}

const record = {
  total: 0.6,
  lines: [
    { sku: "AB-1", qty: 3, price: 0.1 },
    { sku: "CD-2", qty: 1, price: 0.3, discount: 0.05 },
  ],
  issued: "2024-02-15",
  due: "2024-03-16",
  note: null,
  paid: false,
};

test.each([
  "self.total == sum(self.lines.map(l, l.qty * l.price))",
  "self.lines.map(l, l.qty > 1, l.price).sum() == 0.1 && sum([]) == 0",
  "0.1 + 0.2 == 0.3 && 1.1 * 3 == 3.3 && 1 == 1.0 && 7 / 2 == 3.5 && 19.99 % 0.01 == 0 && 2u == 2",
  "9007199254740993 - 1 == 9007199254740992 && -self.total < 0",
  "round(1.005, 2) == 1.01 && round(-2.5) == -3 && floor(-1.21, 1) == -1.3 && math.ceil(1.2) == 2",
  "abs(-2) == 2 && max(1, 2.5) == 2.5 && min(self.lines.map(l, l.price)) == 0.1 && int(2.9) == 2",
  "double('1.50') == 1.5 && string(1.50) == '1.5'",
  "self.issued < self.due && daysBetween(self.issued, self.due) == 30 && addDays(self.issued, 30) == self.due",
  "timestamp(self.due) - date(self.issued) == duration('720h') && self.due - duration('30d') == self.issued",
  "(self.due - self.issued).getHours() == 720 && duration('1h30m') > duration('-2h') && self.due.getMonth() == 2",
  "'2024-01-01T01:00:00+02:00' < '2024-01-01T00:00:00Z'",
  "self.lines.all(l, l.sku.matches('^[A-Z]{2}-\\\\d$')) && self.lines.exists_one(l, has(l.discount))",
  "size(self.lines.map(l, l.sku).distinct()) == 2 && self.lines.filter(l, l.qty > 1)[0].sku.startsWith('AB')",
  "self.note == null && self.absent == null && !has(self.note) && self.note in ['a', null] && !self.paid",
  "sum(self.lines.map(l, l.?discount.orValue(0))) == 0.05 && self.?absent.deeper.orValue(1) == 1",
  "self.note > 1 || true",
  "!(self.note > 1 && false)",
  "cel.bind(n, size(self.lines), n == 2 ? 'total' in self : false)",
  "{'a': [1, 2]} == {'a': [1] + [2.0]} && 'a' + 'b' == 'AB'.lowerAscii() && '😀ab'.substring(1, 2) == 'a'",
  "self.constructor == null && self['__proto__'] == null",
])("%s holds, and its negation does not", (rule) => {
  expect(problemsOf(carrying(rule), record)).toEqual([]);
  expect(problemsOf(carrying(`!(${rule})`), record)).toEqual([
    { pointer: "", check: "rules", message: `The rule !(${rule}) does not hold.` },
  ]);
});

test("lines in cents make their total exactly, and no other total", () => {
  const schema = carrying("self.total == sum(self.lines.map(l, l.qty * l.price))");
  const line = fc.record({ qty: fc.integer({ min: 1, max: 999 }), cents: fc.integer({ min: -1e6, max: 1e8 }) });
  const property = fc.property(fc.array(line), fc.integer({ min: -1, max: 1 }), (drawn, error) => {
    const total = (drawn.reduce((sum, { qty, cents }) => sum + qty * cents, 0) + error) / 100;
    const lines = drawn.map(({ qty, cents }) => ({ qty, price: cents / 100 }));
    expect(problemsOf(schema, { total, lines })).toHaveLength(Math.abs(error));
  });
  fc.assert(property, seeded(1, 100));
});

test.each([
  ["self.note > 0", "self.note has no value"],
  ["self.note != 5", "self.note has no value"],
  ["self.note == self.absent", "self.note has no value"],
  ["self.note.text == 'a' || false", "self.note has no value"],
  ["self.lines.all(l, l.discount < 1)", "l.discount has no value"],
  ["self.lines[5].qty > 0", "self.lines[5] has no value"],
  ["self.total != '0'", 'the number 0.6 cannot be compared with the text "0"'],
  ["self.total / 0 > 1", "it divides by zero"],
  ["date('2024-02-30') < self.due", 'it needs a date such as 2025-01-31 and got the text "2024-02-30"'],
  ["addDays(self.due, 1e15) > self.due", "a date is out of range"],
  ["1e308 * 1e308 > 0", "a number is too large"],
  ["self.total", "it needs true or false and got the number 0.6"],
])("%s is not passed in silence, and asks for no repair", (rule, reason) => {
  const message = `The rule “${rule}” could not be checked: ${reason}.`;
  expect(problemsOf(carrying(rule), record)).toEqual([{ pointer: "", check: "rules", message, inSource: true }]);
});

describe("a rule applies", () => {
  const positive = { "x-rules": [{ rule: "self > 0", message: "Too small." }] };
  const card = { properties: { by: { const: "card" }, fee: positive } };
  test.each([
    ["to a property that is there", { properties: { "a/b": positive, c: positive } }, { "a/b": 0 }, ["/a~1b"]],
    ["to each item", { items: { $ref: "#/$defs/n" }, $defs: { n: positive } }, [1, 0, -1], ["/1", "/2"]],
    ["in a tuple", { prefixItems: [{}, positive] }, [0, 0, 0], ["/1"]],
    ["to other keys", { properties: { a: {} }, additionalProperties: positive }, { a: 0, b: 0 }, ["/b"]],
    ["at any depth", { properties: { n: positive, next: { $ref: "#" } } }, { n: 1, next: { n: 0 } }, ["/next/n"]],
    ["once", { allOf: [{ $ref: "#/$defs/n" }, { $ref: "#/$defs/n" }], $defs: { n: positive } }, 0, [""]],
    ["to its own type", { items: { anyOf: [{ type: "number", ...positive }, { type: "null" }] } }, [null, 0], ["/1"]],
    [
      "to its own branch",
      { items: { oneOf: [card, { properties: { by: { const: "cash" } } }] } },
      [
        { by: "cash", fee: 0 },
        { by: "card", fee: 0 },
      ],
      ["/1/fee"],
    ],
  ])("%s", (_, schema, data, pointers) => {
    expect(problemsOf(schema, data)).toEqual(
      pointers.map((pointer) => ({ pointer, check: "rules", message: "Too small." })),
    );
  });
});

describe("a mistake is found before any record", () => {
  const line = { type: "object", properties: { qty: { type: "number" } } };
  const bill = { type: "object", properties: { total: { type: "number" }, lines: { type: "array", items: line } } };

  test.each([
    ["self.total >", "cannot be read at its end"],
    ["self.total = 1", "cannot be read at character 12"],
    ["total > 0", "self.total"],
    ["self.totl > 0", 'The nearest is "total"'],
    ["self.lines.all(l, l.qyt > 0)", 'The nearest is "qty"'],
    ["self.lines.qty > 0", "Only an object has a key"],
    ["summ(self.lines) > 0", 'The nearest is "sum"'],
    ["round() > 0", "too few arguments"],
    ["self.total + 1", "true or false"],
    ["self.total", "true or false"],
    ["'a'.matches('(?=a)')", "RE2"],
    ["'a'.matches(string(self.total))", "written out"],
    [`'a'.matches('${"a{1000}".repeat(25)}')`, "repeat too much"],
    [`${"(".repeat(900)}true${")".repeat(900)}`, "cannot be read"],
    [`${"true && ".repeat(300)}true`, "2,000 characters"],
  ])("in expression %#", (rule, words) => {
    expect(compileRules(carrying(rule, bill)).mistakes).toEqual([
      { pointer: "/x-rules/0/rule", message: expect.stringContaining(words) },
    ]);
  });

  test.each([
    [{ "x-rules": "self > 0" }, "/x-rules"],
    [{ "x-rules": [{ rule: "true", mesage: "a" }] }, "/x-rules/0"],
    [{ "x-rules": Array(101).fill({ rule: "true" }) }, ""],
    [{ not: carrying("true") }, "/not/x-rules"],
    [
      { items: { $ref: "#/$defs/a" }, contains: { $ref: "#/$defs/a" }, $defs: { a: carrying("true") } },
      "/$defs/a/x-rules",
    ],
  ])("in how or where rules are written: %#", (schema, pointer) => {
    expect(compileRules(schema).mistakes).toMatchObject([{ pointer }]);
  });

  test("but a part of an allOf knows its siblings' keys, and a property may be called x-rules", () => {
    const schema = { allOf: [bill, carrying("self.total > 0", line)], properties: { "x-rules": { type: "string" } } };
    expect(problemsOf(schema, { total: 1 })).toEqual([]);
  });
});

describe("cost", () => {
  const doubling = (depth) => (depth === 0 ? "size(s) > 0" : `cel.bind(s, s + s, ${doubling(depth - 1)})`);

  test.each([
    ["nested loops", "self.all(a, self.all(b, self.all(c, a + b + c >= 0))) || true", Array(500).fill(1)],
    ["text that doubles", `cel.bind(s, self, ${doubling(25)})`, "a".repeat(1000)],
    ["a list that doubles", `cel.bind(s, self, ${doubling(25)})`, [1, 2, 3]],
  ])("%s meet the limit on steps, which is a problem", (_, rule, data) => {
    expect(problemsOf(carrying(rule), data)).toMatchObject([{ message: expect.stringContaining("1,000,000 steps") }]);
  });

  test("a pattern that would backtrack, and a sum of 10,000 lines, are within it", () => {
    expect(problemsOf(carrying("!self.matches('^(a+)+$')"), `${"a".repeat(50_000)}!`)).toEqual([]);
    const lines = Array(10_000).fill({ qty: 3, price: 0.1 });
    expect(problemsOf(carrying("sum(self.map(l, l.qty * l.price)) == 3000"), lines)).toEqual([]);
  });
});
