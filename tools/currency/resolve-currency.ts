import { z } from "zod";
import { currencyName } from "@/lib/text/currencies/iso-currencies";
import { resolveCurrency as findCodes } from "@/lib/text/currencies/resolve-currency";
import { defineTool } from "@/lib/toolkit/define-tool";

const query = z.string();
const currency = z.object({ code: z.string(), name: z.string() });

export const resolveCurrency = defineTool({
  name: "resolve_currency",
  description:
    "Find the ISO code for a currency's name or symbol, such as baht or €. Gives the candidates where several currencies share the name.",
  input: z.strictObject({
    name_or_code: z.string().trim().min(1).max(100).describe("Currency name, symbol or code"),
  }),
  output: z.discriminatedUnion("status", [
    z.object({ query, status: z.literal("resolved"), ...currency.shape }),
    z.object({ query, status: z.literal("ambiguous"), candidates: z.array(currency) }),
    z.object({ query, status: z.literal("unknown") }),
  ]),
  lookup: true,
  idempotent: true,
  summary: ({ name_or_code }) => `Look up the currency “${name_or_code}”`,
  run({ name_or_code: query }) {
    const { codes, usual } = findCodes(query);
    if (usual) return { query, status: "resolved" as const, ...named(usual) };
    if (codes.length > 0) return { query, status: "ambiguous" as const, candidates: codes.map(named) };
    return { query, status: "unknown" as const };
  },
});

function named(code: string) {
  return { code, name: currencyName(code) };
}
