import { isObject } from "@/lib/json/is-object";

/** Shows images that a result carries inside itself. One at an address is never loaded. */
export function OutputImages({ output }: { output: unknown }) {
  return [...new Set(findImages(output))].map((source) => (
    // biome-ignore lint/performance/noImgElement: an inline image of unknown size has nothing to optimize.
    <img
      key={source}
      src={source}
      alt="Returned by the tool"
      className="max-h-80 max-w-full self-start rounded-md border"
    />
  ));
}

function findImages(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(findImages);
  if (!isObject(value)) return [];
  const { type, mimeType, data } = value;
  const isImage = type === "image" && typeof data === "string" && /^image\/(png|jpeg|gif|webp)$/.test(String(mimeType));
  return isImage ? [`data:${mimeType};base64,${data}`] : findImages(Object.values(value));
}
