/** The form in which names are compared: lower case, single spaces, and no accents on Latin letters. */
export function fold(name: string): string {
  const lower = name.toLowerCase();
  if (/^[!-~]*$/.test(lower)) return lower;
  return lower
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+/gu, "")
    .replace(/\s+/g, " ");
}
