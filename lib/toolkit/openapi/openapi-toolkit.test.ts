// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is the file's own syntax for variables.
import { describe, expect, it, vi } from "vitest";
import { parse } from "yaml";
import { openConfigured } from "../testing/open-configured";
import { startServer } from "../testing/start-server";

const spec = `
openapi: 3.0.3
info: { title: Library, version: "1" }
servers: [{ url: /ignored }]
paths:
  /books/{id}:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: books.get
      summary: Get a book.
      parameters:
        - { name: id, in: query, schema: { type: integer } }
        - { name: tags, in: query, schema: { type: array, items: { type: string } } }
        - { name: fields, in: query, explode: false, schema: { type: array } }
        - { name: filter, in: query, style: deepObject, schema: { type: object } }
        - { name: X-Trace, in: header, schema: { type: string } }
        - { name: x-api-key, in: header, required: true, schema: { type: string } }
        - { name: Authorization, in: header, schema: { type: string } }
    delete: {}
    put:
      operationId: putBook
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/Book" } } }
  /loans:
    get: { operationId: listLoans }
    post:
      operationId: lend
      requestBody: { content: { application/x-www-form-urlencoded: { schema: { type: object } } } }
    put:
      operationId: upload
      requestBody: { required: true, content: { application/octet-stream: {} } }
    patch: { operationId: split, parameters: [{ $ref: "other.yaml#/Id" }] }
  /../admin:
    get: { operationId: stray }
components:
  parameters:
    Id: { name: id, in: path, required: true, schema: { type: string } }
  schemas:
    Book:
      type: object
      required: [id, title]
      properties:
        id: { type: string, readOnly: true }
        title: { type: string }
        sequel: { $ref: "#/components/schemas/Book" }
`;

async function open(answer = () => ({ ok: true }), more = {}, text = spec) {
  const server = await startServer(answer);
  const api = { spec: "api.yaml", baseUrl: `${server.url}/v1/`, headers: { "X-Api-Key": "${KEY}" }, ...more };
  const options = { files: { "api.yaml": text }, env: { KEY: "tulip-4242" } };
  return { ...server, ...(await openConfigured({ openapi: { api } }, options)) };
}

describe("the document", () => {
  it("gives a tool for each operation that can be called, and says which cannot", async () => {
    const { names, health } = await open();
    expect(names()).toEqual(["books_get", "putBook", "delete_books_id", "listLoans", "lend", "stray"]);
    expect(health().detail).toMatch(/^upload is left out.*octet-stream.*\nsplit is left out.*other\.yaml/);
  });

  it("takes include and exclude, and refuses a name that it lacks", async () => {
    expect((await open(undefined, { include: ["*ook*"], exclude: ["delete*"] })).names()).toEqual([
      "books_get",
      "putBook",
    ]);
    await expect(open(undefined, { exclude: ["putbook"] })).rejects.toThrow('Did you mean "putBook"?');
  });

  it.each([
    ['swagger: "2.0"', "Convert it to OpenAPI 3"],
    ["<html></html>", "not an OpenAPI 3 document"],
    ["openapi: 3.1.0\npaths: [\n", /neither JSON nor YAML.*line \d/],
  ])("stops the start if it is %j", async (text, message) => {
    await expect(open(undefined, {}, text)).rejects.toThrow(message);
    await expect(open(undefined, {}, text)).rejects.toThrow("openapi.api.spec cannot be used");
  });

  it("may be 3.1 in JSON at a URL, which is tried until it answers and gets no keys of another host", async () => {
    vi.spyOn(console, "warn").mockImplementationOnce(() => {});
    const answer = vi.fn(() => ({ ...parse(spec), openapi: "3.1.0" }));
    const host = await startServer(answer.mockImplementationOnce((_, response) => void response.writeHead(503).end()));
    const { health, names } = await open(undefined, { spec: `${host.url}/openapi.json` });
    expect(health()).toEqual({ status: "down", detail: 'Its "spec" address answered HTTP 503.' });
    await expect.poll(names, { timeout: 20_000 }).toContain("putBook");
    expect(host.requests.map(({ headers }) => headers["x-api-key"])).toEqual([undefined, undefined]);
  });
});

describe("a request", () => {
  it("puts each argument in its place, encoded", async () => {
    const { run, requests } = await open();
    const input = {
      id_path: "a/b?c#d",
      id_query: 7,
      tags: ["x&y", "z"],
      fields: ["a", "b"],
      filter: { year: 1999 },
      "X-Trace": "t1",
    };
    expect((await run("books_get", input)).output).toEqual({ status: 200, body: { ok: true } });
    expect(requests).toMatchObject([
      {
        url: "/v1/books/a%2Fb%3Fc%23d?id=7&tags=x%26y&tags=z&fields=a,b&filter%5Byear%5D=1999",
        headers: { "x-trace": "t1", "x-api-key": "tulip-4242" },
      },
    ]);
  });

  it("sends a body as JSON or as a form, once it fits", async () => {
    const { run, requests } = await open();
    expect((await run("putBook", { id: "1", body: { title: "A", sequel: {} } })).error).toContain("/body/sequel");
    await run("putBook", { id: "1", body: { title: "A", sequel: { title: "B" } } });
    await run("lend", { body: { to: "Åsa B", books: [1, 2] } });
    expect(requests).toMatchObject([
      { method: "PUT", headers: { "content-type": "application/json" }, body: '{"title":"A","sequel":{"title":"B"}}' },
      { method: "POST", body: "to=%C3%85sa+B&books=1&books=2" },
    ]);
  });

  it("is not sent if an argument would set a key or leave the base URL", async () => {
    const { run, requests } = await open();
    for (const id of ["..", ".", "", "../loans", "a\\..\\b", "%2e%2E"]) {
      expect((await run("delete_books_id", { id })).error).toContain("Nothing was sent");
    }
    expect((await run("stray")).error).toContain("leads out of the base URL");
    expect((await run("books_get", { id_path: "1", "X-Trace": "a\r\nb: c" })).error).toContain("one line");
    for (const name of ["x-api-key", "Authorization"]) {
      expect((await run("books_get", { id_path: "1", [name]: "mine" })).error).toContain(name);
    }
    expect(requests).toEqual([]);
  });

  it("follows a redirect only for a GET, and only under the base URL", async () => {
    const elsewhere = await startServer(() => ({}));
    let location;
    const { run, requests } = await open(({ url }, response) =>
      url === "/v1/loans" ? void response.writeHead(307, { location }).end() : { moved: true },
    );
    for (location of [`${elsewhere.url}/v1/loans`, "/v1-admin"]) {
      expect((await run("listLoans")).error).toContain("a redirect, which was not followed");
    }
    location = "/v1/loans/";
    expect((await run("lend")).error).toContain("not followed");
    expect((await run("listLoans")).output.body).toEqual({ moved: true });
    expect([requests.length, elsewhere.requests.length]).toEqual([5, 0]);
  });
});

describe("a reply", () => {
  const reply = (status, type, body) => (_, response) =>
    void response.writeHead(status, { "content-type": type }).end(body);

  it.each([
    [
      reply(403, "application/json", '{"bad":"tulip-4242"}'),
      { error: 'The API answered 403 Forbidden: {"bad":"[redacted]"}' },
    ],
    [reply(204, "application/json"), { output: { status: 204, body: null } }],
    [
      reply(200, "application/json", '{"id":9007199254740993,"n":1.5}'),
      { output: { body: { id: "9007199254740993", n: 1.5 } } },
    ],
    [reply(200, "text/plain; charset=iso-8859-1", Buffer.from("Café", "latin1")), { output: { body: "Café" } }],
    [reply(200, "image/png", "abc"), { output: { body: { type: "image", mimeType: "image/png", data: "YWJj" } } }],
    [reply(200, "application/zip", "abc"), { output: { body: "[3 bytes of application/zip]" } }],
  ])("is read %#", async (answer, outcome) => {
    expect(await (await open(answer)).run("listLoans")).toMatchObject(outcome);
  });

  it("is cut at the limit, though it never ends", async () => {
    const { output } = await (await open((_, response) => void response.write("x".repeat(1_500_000)))).run("listLoans");
    expect([output.body.length, output.cut]).toEqual([1_000_000, expect.stringContaining("1 MB")]);
  });

  it("that never comes leaves a write in doubt, unless nothing was listening", async () => {
    const { run, stop } = await open((_, response) => void response.destroy());
    expect((await run("lend")).error).toContain("may have taken effect");
    await stop();
    expect((await run("lend")).error).toBe("The API gave no answer. Nothing is listening at its address.");
  });
});
