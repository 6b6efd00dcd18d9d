import { describe, expect, it } from "vitest";
import { openConfigured } from "../testing/open-configured";
import { startServer } from "../testing/start-server";

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const bodyOf = (type, media) => ({ requestBody: { required: true, content: { [type]: media } } });

/** An API of one operation. `send` gives the request that arrived, or the error if none did. */
async function open(operation, { path = "/x", schemas, query = "" } = {}) {
  const { url, requests } = await startServer(() => ({}));
  const paths = { [path]: { post: { operationId: "op", ...operation } } };
  const files = { "api.json": { openapi: "3.0.3", paths, components: { schemas } } };
  const { run } = await openConfigured({ openapi: { api: { spec: "api.json", baseUrl: url + query } } }, { files });
  return async (input) => (await run("op", input)).error ?? requests.at(-1);
}

describe("a parameter", () => {
  const [list, object] = [["a b", "c,d"], { r: 1, g: "x/y" }];

  it.each([
    ["simple", false, list, "a%20b,c%2Cd"],
    ["simple", false, object, "r,1,g,x%2Fy"],
    ["simple", true, object, "r=1,g=x%2Fy"],
    ["label", false, 5, ".5"],
    ["label", false, list, ".a%20b,c%2Cd"],
    ["label", true, list, ".a%20b.c%2Cd"],
    ["label", true, object, ".r=1.g=x%2Fy"],
    ["matrix", false, "", ";p"],
    ["matrix", false, list, ";p=a%20b,c%2Cd"],
    ["matrix", true, list, ";p=a%20b;p=c%2Cd"],
    ["matrix", false, object, ";p=r,1,g,x%2Fy"],
    ["matrix", true, object, ";r=1;g=x%2Fy"],
  ])("in the path, of style %s and explode %s, writes %j as %s", async (style, explode, p, written) => {
    const send = await open(
      { parameters: [{ name: "p", in: "path", style, explode, schema: {} }] },
      { path: "/x/{p}" },
    );
    expect((await send({ p })).url).toBe(`/x/${written}`);
  });

  it.each([
    ["label", "."],
    ["label", ""],
    ["simple", ["a", "../b"]],
  ])("of style %s cannot step out of its place with %j", async (style, p) => {
    const send = await open({ parameters: [{ name: "p", in: "path", style, schema: {} }] }, { path: "/x/{p}/y" });
    expect(await send({ p })).toContain("Nothing was sent");
  });

  it.each([
    [{}, "a b+c", "p=a%20b%2Bc"],
    [{}, object, "r=1&g=x%2Fy"],
    [{ explode: false }, list, "p=a%20b,c%2Cd"],
    [{ style: "spaceDelimited" }, ["a", "b"], "p=a%20b"],
    [{ style: "pipeDelimited" }, ["a", "b"], "p=a%7Cb"],
    [{ style: "deepObject" }, { a: [{ b: 1 }] }, "p%5Ba%5D%5B0%5D%5Bb%5D=1"],
    [{ allowReserved: true }, "a/b:c%2F&d#e 5%", "p=a/b:c%2F%26d%23e%205%25"],
  ])("in the query, with %j, writes %j as %s", async (more, p, written) => {
    const send = await open({ parameters: [{ name: "p", in: "query", schema: {}, ...more }] }, { query: "?v=a%20b" });
    expect((await send({ p })).url).toBe(`/x?v=a%20b&${written}`);
  });
});

describe("a form", () => {
  it("follows the encoding of each field", async () => {
    const deep = { style: "deepObject", explode: true };
    const encoding = { items: deep, meta: deep, tags: { explode: false }, ids: { contentType: "application/json" } };
    const send = await open(bodyOf("application/x-www-form-urlencoded", { schema: { type: "object" }, encoding }));
    const body = { items: [{ price: "p 1" }], meta: { a: "" }, tags: ["x", "y"], ids: [1, 2], plain: { b: 1 } };
    expect([...new URLSearchParams((await send({ body })).body)]).toEqual([
      ["items[0][price]", "p 1"],
      ["meta[a]", ""],
      ["tags", "x,y"],
      ["ids", "[1,2]"],
      ["plain", '{"b":1}'],
    ]);
  });

  it("in parts sends files as files, objects as JSON, and line breaks as they are", async () => {
    const schemas = { File: { type: "string", format: "binary" } };
    const properties = { one: ref("File"), more: { type: "array", items: ref("File") }, note: {}, meta: {} };
    const media = { schema: { allOf: [{ properties }] }, encoding: { one: { contentType: "text/csv" } } };
    const send = await open(bodyOf("multipart/form-data", media), { schemas });
    const more = [{ filename: 'a"b.txt', base64: btoa("bytes") }];
    const { headers, body } = await send({ body: { one: "a,b\n", more, note: "x\ny", meta: { a: 1 } } });

    const form = await new Response(body, { headers: { "content-type": headers["content-type"] } }).formData();
    const read = async (file) => [file.name, file.type, await file.text()];
    expect(await read(form.get("one"))).toEqual(["one", "text/csv", "a,b\n"]);
    expect(await read(form.get("more"))).toEqual(['a"b.txt', "application/octet-stream", "bytes"]);
    expect(form.get("note")).toBe("x\ny");
    expect(body).toContain('name="meta"\r\nContent-Type: application/json\r\n\r\n{"a":1}');
    expect(await send({ body: { one: { filename: "empty" } } })).toContain('needs either "text" or "base64"');
  });
});

describe("a JSON body", () => {
  const openJson = (schema, schemas) => open(bodyOf("application/json", { schema }), { schemas });
  const id = { type: "string", readOnly: true };
  const required = ["id", "name"];

  it.each([
    [{ required, properties: { id: { allOf: [ref("Id")] } } }],
    [{ allOf: [ref("Base"), { required }] }],
    [{ allOf: [ref("Base"), ref("Base")], required, nullable: true }],
    [{ allOf: [ref("Needs"), { properties: { id } }] }],
    [{ allOf: [ref("Base")], oneOf: [ref("Needs")] }],
  ])("need not give what is read-only in %j", async (schema) => {
    const send = await openJson(schema, { Id: id, Base: { properties: { id } }, Needs: { required } });
    expect(await send({ body: { name: "A" } })).toMatchObject({ body: '{"name":"A"}' });
    expect(await send({ body: {} })).toContain("name");
  });

  const kind = { type: "object", required: ["kind"], properties: { kind: { type: "string" } } };
  const pet = (mapping) => ({
    ...kind,
    oneOf: [ref("Cat"), ref("Dog")],
    discriminator: { propertyName: "kind", mapping },
  });
  const subtypes = (parent) => ({
    Cat: { allOf: [parent, { properties: { lives: { type: "integer" } } }] },
    Dog: { allOf: [parent, { properties: { bark: { type: "boolean" } } }] },
  });

  it.each([
    ["names", { Pet: pet(), ...subtypes(kind) }, "Cat"],
    ["a mapping", { Pet: pet({ cat: ref("Cat").$ref, dog: "Dog" }), ...subtypes(kind) }, "cat"],
    ["subtypes that extend their parent", { Pet: pet(), ...subtypes(ref("Pet")) }, "Cat"],
  ])("is judged by the branch that its discriminator picks, through %s", async (_, schemas, cat) => {
    const send = await openJson(ref("Pet"), schemas);
    expect(await send({ body: { kind: cat, lives: 9 } })).toMatchObject({ method: "POST" });
    expect(await send({ body: { kind: cat, lives: "nine" } })).toContain("no longer fit");
    expect(await send({ body: { kind: "Fish" } })).toContain("no longer fit");
  });
});
