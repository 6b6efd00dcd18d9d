const sampleBytes = 8192;

/** The byte order of UTF-16 that has no byte-order mark, told apart from 8-bit text with a few stray NULs. */
export function sniffUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const sample = bytes.subarray(0, sampleBytes);
  let [units, little, big] = [0, 0, 0];
  for (let index = 0; index + 1 < sample.length; index += 2) {
    const [first, second] = [sample[index], sample[index + 1]];
    if (first || second) units++;
    if (first && !second) little++;
    if (second && !first) big++;
  }
  const [more, fewer] = [Math.max(little, big), Math.min(little, big)];
  if (more < 2 || fewer > more / 2) return undefined;

  // In Latin text, most characters have a zero byte. In other scripts only spaces and digits do, but
  // the rest then show up as control bytes, which 8-bit text does not have.
  const controls = sample.filter((byte) => byte > 0 && byte < 32 && !isTextControl(byte)).length;
  if (more < units * 0.4 && controls < units * 0.04) return undefined;
  return little > big ? "utf-16le" : "utf-16be";
}

/** Tab, the line and page ends, and escape. */
function isTextControl(byte: number): boolean {
  return (byte >= 9 && byte <= 13) || byte === 27;
}
