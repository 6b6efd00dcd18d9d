import { type NameClaim, nameTools } from "./name-tools";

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
