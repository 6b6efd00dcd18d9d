import { expect, test } from "vitest";
import { readUpload } from "./read-upload";

const schema = { type: "object" };

test.each([
  ["a field", JSON.stringify(schema)],
  ["a file", new File([`\uFEFF${JSON.stringify(schema)}`], "schema.json")],
])("a schema sent as %s is the schema, and no document", async (_name, value) => {
  const body = new FormData();
  body.set("files", new File(["2 lamps"], "a.txt"));
  body.set("schema", value);
  const upload = await readUpload(new Request("http://localhost/api/batches?model=offline", { method: "POST", body }));
  expect(upload).toMatchObject({ schema, model: "offline", files: [{ name: "a.txt" }] });
});

const upload = (body, headers) =>
  readUpload(new Request("http://localhost/api/batches", { method: "POST", body, headers }));

test("files keep their order, bytes and names, and one that is too large is not held whole", async () => {
  const body = new FormData();
  const names = ['March/ใบแจ้งหนี้ "1" 100%.txt', "empty.txt", "huge.pdf"];
  for (const [at, size] of [200_000, 0, 12_000_000].entries()) {
    body.append("files", new File([Buffer.alloc(size, "\r\n--é")], names[at], { type: "text/plain" }));
  }
  body.set("name", "März");
  const { files, name } = await upload(body);
  expect(name).toBe("März");
  expect(files.map((file) => file.name)).toEqual(names);
  expect(files.map(({ bytes }) => bytes.length)).toEqual([200_000, 0, 10_000_001]);
  expect(Buffer.alloc(200_000, "\r\n--é").equals(files[0].bytes)).toBe(true);
});

const part = (header) => `--b\r\nContent-Disposition: form-data; ${header}\r\n\r\n2 lamps\r\n`;
const file = part('name="files"; filename="a.txt"');

test.each([
  ["no boundary", file, "", "malformed"],
  ["no parts", "2 lamps", "; boundary=b", "malformed"],
  ["an end inside a file", file, "; boundary=b", "malformed"],
  ["an end inside a field", part('name="model"'), "; boundary=b", "malformed"],
  ["too many files", `${file.repeat(10_200)}--b--`, "; boundary=b", "too_large"],
])("a form with %s is refused", async (_, body, boundary, code) => {
  await expect(upload(body, { "content-type": `multipart/form-data${boundary}` })).rejects.toMatchObject({ code });
});
