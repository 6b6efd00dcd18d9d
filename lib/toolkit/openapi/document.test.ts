import { expect, test } from "vitest";
import { parseDocument } from "./document";

const id = "7203948571029384757";

test.each([`{"openapi":"3.1.0","ids":[${id},"${id}",1.5]}`, `openapi: 3.1.0\nids: [${id}, "${id}", 1.5]`])(
  "long numbers keep their digits in %s",
  (text) => {
    expect(JSON.stringify(parseDocument(text).ids)).toBe(`[${id},"${id}",1.5]`);
  },
);
