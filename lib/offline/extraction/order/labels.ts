import { takeLastWhile } from "../text/runs";
import { type Cell, isMark, isWord, means, overlap, type Sheet, says, type Word } from "../text/words";

/** A cell, with the cells that may label it or hold its value. */
export type Place = Cell & { before?: Cell; after?: Cell; above?: Cell; below?: Place };

/** A word that may be a value, with the words that stand before it or above it, and those that follow it. */
export type Value = { word: Word; label: Word[]; following: Word[]; isBelow: boolean };

const longestLabel = 9;
/** In a row wider than this, finding each cell's column would cost too much. */
const widestRow = 40;

export function placesOf({ lines }: Sheet): Place[] {
  let previous: Place[] = [];
  return lines.flatMap(({ cells }) => {
    const places = cells.map((cell, at): Place => ({ ...cell, before: cells[at - 1], after: cells[at + 1] }));
    for (const place of places.slice(0, widestRow)) {
      const above = previous.find((other) => overlap(other, place) > 0);
      place.above = above;
      if (above) above.below ??= place;
    }
    previous = places.slice(0, widestRow);
    return places;
  });
}

/** The words of a kind, each with its label: the words before it in its cell, or else the cell before or above it. */
export function findValues(places: Place[], isWanted: (word: Word) => boolean): Value[] {
  const isWording = (word: Word) => (isWord(word) || isMark(word)) && !says(word, "; ! ?");
  return places.flatMap(({ words, before, above }) =>
    words.flatMap((word, at) => {
      if (word.isRead || !isWanted(word)) return [];
      const own = takeLastWhile(words.slice(Math.max(0, at - longestLabel), at), isWording);
      // "No." alone does not say whose number it is.
      const opensCell =
        own.length === at && own.every((one) => isMark(one) || (means(one, "number") && one.concepts.size === 1));
      const neighbour = opensCell ? [before, above].find((cell) => cell?.words.slice(-3).every(isWording)) : undefined;
      const label = [...takeLastWhile(neighbour?.words.slice(-longestLabel) ?? [], isWording), ...own];
      return {
        word,
        label,
        following: words.slice(at + 1, at + 6),
        isBelow: Boolean(neighbour) && neighbour === above && !own[0],
      };
    }),
  );
}
