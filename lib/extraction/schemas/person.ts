import { z } from "zod";
import { email } from "./fields";

export const personSchema = z.strictObject({
  name: z.string().nullable(),
  email,
  age: z.int().min(0).max(150).nullable(),
  preferences: z.array(z.string()).describe("What the person likes, one thing an entry"),
});
