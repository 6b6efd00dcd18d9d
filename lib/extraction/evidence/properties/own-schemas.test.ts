import { describe, expect, test } from "vitest";
import { faultsIn, invoice, judge } from "@/testing/judge";
import { builtInSchemas } from "../../schemas/built-in-schemas";
import { customSchema } from "../../schemas/record-schema";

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

describe("a labelled value", () => {
  const any = { schema: customSchema({ type: "object" }) };

  test.each([
    ["Fare: 40, Tip: 6", { fare: 40 }, { fare: 6 }],
    ["Fare 40\nTip 6", { fare: 40 }, { fare: 6 }],
    ["Pilot: Ana Roig\nPer Holm will stand in", { pilot: "Ana Roig" }, { pilot: "Per Holm" }],
    ["Pilot: Ana Roig Vidal", { pilot: "Ana Roig Vidal" }, { pilot: "Ana" }],
    ["Pilot: Ana Roig\nCook: Per Holm", { pilot: { name: "Ana Roig" } }, { pilot: { name: "Per Holm" } }],
    ["Berth No.: B-1\nLock No.: L-2", { berth_number: "B-1" }, { berth_number: "L-2" }],
    ["From: 05/06/2031\nUntil: 28/06/2031", { from: "2031-06-05" }, { from: "2031-05-06" }],
    ["Balance: $31.40 CR", { balance: -31.4 }, { balance: 31.4 }],
    ["Balance: ($31.40)", { balance: -31.4 }, { balance: 31.4 }],
    ["Ports: Vigo, Cork, Brest", { ports: ["Vigo", "Cork", "Brest"] }, { ports: ["Vigo", "Cork"] }],
    ["Teak stool, 4 colours from $89", { price: 89 }, { price: 4 }],
    ["Teak stool. Was $120, now $89", { price: 89 }, { price: 120 }],
    ["IBAN: NL91 ABNA 0417 1643 00", { account: "NL91ABNA0417164300" }, { account: "NL91 ABNA 0417" }],
  ])("in %j is %j, and not %j", (text, right, wrong) => {
    expect(faultsIn(text, right, any)).toEqual([]);
    expect(faultsIn(text, wrong, any)).toHaveLength(1);
  });

  test("with two readings is doubted", () => {
    expect(judge("Rate: $2.125", { rate: 2125 }, any).problems[0].message).toMatch(/may be 2125 or 2.125/);
  });
});

describe("a list", () => {
  const member = {
    type: ["object", "string"],
    properties: { name: string, role: string, hours: { type: ["number", "null"] } },
  };
  const list = customSchema({ type: "object", properties: { crew: { type: "array", items: member } } });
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

  test.each([
    `Name\tRole\tHours\n${lines((one) => Object.values(one).join("\t"))}`,
    lines(({ name, role, hours }) => `Name: ${name}\nRole: ${role}\nHours: ${hours}\n`),
  ])("can be neither empty nor have a null for %j", (text) => {
    expect(judge(text, { crew: [] }, { schema: list }).problems).toContainEqual(
      expect.objectContaining({ pointer: "/crew" }),
    );
    expect(faultsIn(text, { crew: crew.with(1, { ...crew[1], hours: null }) }, { schema: list })).toEqual([
      "/crew/1/hours",
    ]);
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
