import type { Place } from "./open-meteo";

const countryAliases = new Map([
  ["usa", "us"],
  ["uk", "gb"],
  ["uae", "ae"],
]);

/** The service wants a qualifier ("Paris, Texas") spelt exactly its way, so others are matched here. */
export async function findPlace(query: string, search: (name: string) => Promise<Place[]>): Promise<Place> {
  const [name = "", ...qualifiers] = query.split(",").map((part) => part.trim());
  const [best] = await search(query);
  if (best) return best;

  const namesakes = name && qualifiers.length > 0 ? await search(name) : [];
  const match = namesakes.find((place) => qualifiers.every((qualifier) => !qualifier || isIn(place, qualifier)));
  if (match) return match;

  const others = [...new Set(namesakes.map(fullName))].slice(0, 3).join("; ");
  throw new Error(`No place called “${query}” was found. ${others ? `There is: ${others}.` : "Check the spelling."}`);
}

export function fullName({ name, admin1, country }: Pick<Place, "name" | "admin1" | "country">): string {
  return [...new Set([name, admin1, country])].filter(Boolean).join(", ");
}

function isIn({ admin1, country, country_code }: Place, qualifier: string): boolean {
  const wanted = fold(qualifier);
  return [admin1, country, country_code].some((area) => area && fold(area) === (countryAliases.get(wanted) ?? wanted));
}

function fold(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();
}
