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
