import { describe, expect, it } from "vitest";
import { makeTool } from "../testing/make-tool";
import { openConfigured } from "../testing/open-configured";

const open = (source, more = {}, builtIn = []) =>
  openConfigured({ modules: ["./own.mjs"], ...more }, { files: { "own.mjs": source }, builtIn });
const double = `{ name: "double", description: "Doubles.", input: z.object({ n: z.number() }), output: z.number(), run: ({ n }) => n * 2 }`;
const withZod = `import { z } from ${JSON.stringify(import.meta.resolve("zod"))};`;

describe("a module", () => {
  it.each([
    ["a function that gives a tool", `export default ({ z, defineTool }) => defineTool(${double});`],
    ["an async function that gives a list", `export default async ({ z }) => [${double}];`],
    ["a toolkit", `export default ({ z, defineToolkit }) => defineToolkit({ name: "maths", tools: [${double}] });`],
    ["a plain tool and a helper", `${withZod} export const tool = ${double}; export function helper() {}`],
    ["a toolkit and its tool", `${withZod} export const a = ${double}; export default { name: "maths", tools: [a] };`],
  ])("may export %s", async (_, source) => {
    const { names, run } = await open(source);
    expect(names()).toEqual(["double"]);
    expect(await run("double", { n: 21 })).toMatchObject({ output: 42 });
  });

  it("takes options as any toolkit does", async () => {
    const { names } = await open(`export default ({ z }) => (${double});`, { toolkits: { double: { prefix: "my_" } } });
    expect(names()).toEqual(["my_double"]);
  });

  it.each([
    ["export default () => {};", /modules\[0\] \(\.\/own\.mjs\) cannot be used\. It gives no tools/],
    ['throw new Error("No key");', /own\.mjs\) cannot be used\. No key/],
    ["export default { tools: [] };", /toolkit needs a "name"/],
    ["export const settings = {};", /must be a tool or a toolkit/],
    [`export default ({ z }) => ({ ...${double}, run: 1 });`, /"double" needs a "run" function/],
    [`export default ({ z, defineTool }) => defineTool({ ...${double}, input: {} });`, /"double" needs .*"input"/],
    [`export default ({ z }) => ({ ...${double}, output: undefined });`, /"double" needs .*"output"/],
  ])("is refused by name: %s", async (source, message) => {
    await expect(open(source)).rejects.toThrow(message);
  });

  it("must exist, and cannot take another tool's name", async () => {
    await expect(openConfigured({ modules: ["gone.mjs"] })).rejects.toThrow(/There is no file .*gone\.mjs/);
    const builtIn = [{ name: "maths", description: "Sums.", tools: [makeTool("double")] }];
    await expect(open(`export default ({ z }) => (${double});`, {}, builtIn)).rejects.toThrow(/same name/);
  });
});
