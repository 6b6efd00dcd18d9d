import { hash } from "node:crypto";
import { catalogueToolName } from "../tool";

/** A `fixed` name is one written in code, which is checked at the start and never changed. */
export type NameClaim = { toolkit: string; wanted: string; fixed: boolean };

const longestName = 64;

/**
 * Gives each claim a name of its own that providers accept, whatever the order of the claims. Where two servers want
 * one name, both give way: if either kept it, a card made for the one could come to run on the other.
 */
export function nameTools(claims: NameClaim[]): string[] {
  const entries = claims.map((claim) => ({ ...claim, choices: choicesFor(claim) }));
  for (let moved = true; moved; ) {
    moved = false;
    for (const [name, rivals] of Map.groupBy(entries, ({ choices }) => choices[0])) {
      const exact = rivals.filter(({ wanted }) => wanted === name);
      const keeper = rivals.length === 1 ? rivals[0] : exact.length === 1 ? exact[0] : undefined;
      for (const entry of rivals) {
        if (entry.choices.length === 1 || (entry === keeper && name !== catalogueToolName)) continue;
        entry.choices.shift();
        moved = true;
      }
    }
  }
  return entries.map(({ choices, wanted }) => choices[0] ?? wanted);
}

function choicesFor({ toolkit, wanted, fixed }: NameClaim): string[] {
  if (fixed) return [wanted];
  const plain = toAcceptable(wanted);
  const digest = hash("sha256", JSON.stringify([toolkit, wanted])).slice(0, 8);
  const unique = `${plain.slice(0, longestName - digest.length - 1)}_${digest}`;
  return [plain, toAcceptable(`${toolkit}_${wanted}`), unique].filter(({ length }) => length <= longestName);
}

export function toAcceptable(name: string): string {
  return name.replace(/[^\w-]+/g, "_").replace(/^(?![A-Za-z_])/, "_");
}

export type Namer = (claims: NameClaim[]) => string[];

/** Remembers every claim that it has seen, so that names stay put while a server is down. */
export function createNamer(currentClaims: () => NameClaim[]): Namer {
  const keyOf = ({ toolkit, wanted }: NameClaim) => JSON.stringify([toolkit, wanted]);
  const seen = new Map<string, NameClaim>();
  let names = new Map<string, string | undefined>();

  return (claims) => {
    if (claims.every(({ fixed }) => fixed)) return claims.map(({ wanted }) => wanted);
    for (const claim of currentClaims()) seen.set(keyOf(claim), claim);
    if (seen.size > names.size) {
      const given = nameTools([...seen.values()]);
      names = new Map([...seen.keys()].map((key, index) => [key, given[index]]));
    }
    return claims.map((claim) => names.get(keyOf(claim)) ?? claim.wanted);
  };
}
