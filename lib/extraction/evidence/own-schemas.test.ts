import { describe, expect, test } from "vitest";
import { faultsIn, invoice, judge } from "@/testing/judge";
import { builtInSchemas } from "../schemas/built-in-schemas";
import { customSchema } from "../schemas/record-schema";

const string = { type: ["string", "null"] };
const schema = customSchema({
  type: "object",
  properties: { checkIn: string, check_out: string, lead: { ...string, title: "Guest" }, room: { type: "number" } },
});
const right = { checkIn: "2031-05-02", check_out: "2031-05-09", lead: "Ilse Brandt", room: 14 };

describe("a label that matches a property", () => {
  test.each([
    "Guest: Ilse Brandt\nHost: Omar Said\nCheck in: 2 May 2031\nCheck-out: 9 May 2031\nRoom: 14\nFloor: 3",
    "Guest\tIlse Brandt\nHost\tOmar Said\nCheck in\t2 May 2031\nCheck out\t9 May 2031\nRoom\t14\nFloor\t3",
    "Guest\tHost\tCheck in\tCheck out\tRoom\tFloor\nIlse Brandt\tOmar Said\t2 May 2031\t9 May 2031\t14\t3",
  ])("confirms its value and contradicts another in %j", (text) => {
    const { problems, evidence } = judge(text, right, { schema });
    expect([problems, Object.values(evidence).filter(({ unconfirmed }) => unconfirmed)]).toEqual([[], []]);
    const swapped = { checkIn: right.check_out, check_out: right.checkIn, lead: "Omar Said", room: 3 };
    expect(faultsIn(text, swapped, { schema })).toEqual(["/checkIn", "/check_out", "/lead", "/room"]);
    expect(faultsIn(text, { ...right, lead: null }, { schema })).toEqual(["/lead"]);
  });

  test("asks for no value where the form has none", () => {
    expect(faultsIn("Guest: n/a\nRoom: 14", { lead: null, room: 14 }, { schema })).toEqual([]);
  });

  test("is needed, or the value is unconfirmed", () => {
    expect(judge("Ilse Brandt stays with Omar Said.", { lead: "Omar Said" }, { schema })).toMatchObject({
      problems: [],
      evidence: { "/lead": { kind: "quoted", unconfirmed: true } },
    });
  });

  test("counts for a key that was added to a copy of a built-in schema", () => {
    const { json } = builtInSchemas.invoice.schema;
    const copy = customSchema({ ...json, properties: { ...json.properties, project: string } });
    const text = "Project: Heron\nSite: Egret\n2x Oar $6 each";
    const answer = (project) => invoice([["Oar", 2, 6]], null, { project, currency: "USD" });
    expect(faultsIn(text, answer("Heron"), { schema: copy })).toEqual([]);
    expect(faultsIn(text, answer("Egret"), { schema: copy })).toEqual(["/project"]);
  });
});

describe("a list", () => {
  const list = customSchema({ type: "object", properties: { crew: { type: "array" } } });
  const crew = [
    { name: "Ana Roig", role: "Skipper", hours: 31 },
    { name: "Per Holm", role: "Cook", hours: 12 },
    { name: "Yu Tan", role: "Cook", hours: 40 },
  ];
  const lines = (form) => crew.map(form).join("\n");

  test.each([
    ["a table", `Week 9\n\nName\tRole\tHours\n${lines((one) => Object.values(one).join("\t"))}\nTotal\t\t83`],
    ["a Markdown table", `|Name|Role|Hours|\n|-|-|-|\n${lines((one) => `|${Object.values(one).join("|")}|`)}`],
    ["a CSV", `name,role,hours\n${lines((one) => Object.values(one).join(","))}`],
    ["bullets", `On board:\n${lines(({ name, role, hours }) => `- ${name} (${role}), ${hours} h`)}\n\nThanks`],
    ["labelled blocks", lines(({ name, role, hours }) => `Name: ${name}\nRole: ${role}\nHours: ${hours}\n`)],
  ])("must have every row of %s", (_, text) => {
    expect(faultsIn(text, { crew }, { schema: list })).toEqual([]);
    for (const dropped of crew) {
      const { problems } = judge(text, { crew: crew.filter((one) => one !== dropped) }, { schema: list });
      expect(problems).toMatchObject([{ pointer: "/crew", message: expect.stringContaining(dropped.name) }]);
    }
  });

  test("of single values must have a table's whole column", () => {
    const text = `Name\tRole\n${lines(({ name, role }) => `${name}\t${role}`)}`;
    const names = crew.map(({ name }) => name);
    expect(faultsIn(text, { crew: names }, { schema: list })).toEqual([]);
    expect(faultsIn(text, { crew: names.slice(1) }, { schema: list })).toEqual(["/crew"]);
  });

  test("cannot take a value from another column", () => {
    const text = "Name\tHours\tLeave\nAna Roig\t31\t4\nPer Holm\t12\t6";
    const answer = (hours) => ({
      crew: [
        { name: "Ana Roig", hours },
        { name: "Per Holm", hours: 12 },
      ],
    });
    expect(faultsIn(text, answer(31), { schema: list })).toEqual([]);
    expect(faultsIn(text, answer(4), { schema: list })).toEqual(["/crew/0/hours"]);
  });
});
