const longestTitle = 120;

export function toTitle(text: string): string {
  const characters = [
    ...text
      .replace(/[\s\p{Cc}]+/gu, " ")
      .trim()
      .slice(0, longestTitle * 2 + 2),
  ];
  return characters.length > longestTitle ? `${characters.slice(0, longestTitle - 1).join("")}…` : characters.join("");
}
