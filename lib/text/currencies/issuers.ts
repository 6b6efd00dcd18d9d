import { fold } from "../normalise";
import { ISSUER_SYNONYMS } from "./everyday-names";
import { currencyName } from "./iso-currencies";

/** A currency's English name taken apart: "Mexican Peso" has the unit "peso", and "mexican" and "mexico" as owners. */
type Issuer = { code: string; unit: string; owners: string[] };

// Where a name is shared, these are offered first.
const MOST_USED =
  "USD EUR JPY GBP CNY CAD AUD CHF HKD SGD INR KRW SEK NOK DKK NZD MXN PHP ARS COP CLP AED SAR RUB".split(" ");
// Units of account, and currencies that would compete with their successors for a name.
const NAMELESS = new Set("ANG CUC SLL SVC XDR XSU ZWL".split(" "));

export function currentCodes(): string[] {
  return [...new Set([...MOST_USED, ...Intl.supportedValuesOf("currency")])];
}

export function listIssuers(): Issuer[] {
  const countries = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  return currentCodes()
    .filter((code) => !NAMELESS.has(code) && !currencyName(code).includes("("))
    .map((code) => {
      const words = fold(currencyName(code)).split(" ");
      const unit = words.pop() ?? "";
      // An ISO 4217 code starts with its country's ISO 3166 code.
      const country = fold(countries.of(code.slice(0, 2)) ?? "").replace(/ \(.*| sar china/, "");
      const owners = [words.join(" "), country, ...(ISSUER_SYNONYMS[code]?.split(",") ?? [])];
      return { code, unit, owners: [...new Set(owners.filter(Boolean))] };
    });
}
