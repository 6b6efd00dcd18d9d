import { isObject } from "@/lib/json/is-object";

/** For the model, to which base64 is only cost. The person's copy keeps it. */
export function withoutBinary(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutBinary);
  if (!isObject(value)) return value;
  const isMedia = value.type === "image" || value.type === "audio";
  const binaryKey = isMedia && "mimeType" in value ? "data" : "uri" in value ? "blob" : undefined;
  return Object.fromEntries(
    Object.entries(value).map(([key, child]) => [
      key,
      key === binaryKey ? "[Left out. The user has it.]" : withoutBinary(child),
    ]),
  );
}
