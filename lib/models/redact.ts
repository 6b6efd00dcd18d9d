import type { Config } from "@/lib/config";

const mask = "[key hidden]";

/** Local servers take any key, so people set words such as "ollama", which a reply may rightly contain. */
const couldBeReal = (secret: string) => secret.length >= 8;

/** Longest first, in case one key contains another. */
export function secretsOf(config: Config): string[] {
  return Object.entries(config)
    .flatMap(([name, value]) => (name.endsWith("_API_KEY") && typeof value === "string" ? [value] : []))
    .sort((a, b) => b.length - a.length);
}

export function redactReply(text: string, secrets: string[]): string {
  return secrets.filter(couldBeReal).reduce((rest, secret) => rest.replaceAll(secret, mask), text);
}

/** Stricter than for a reply: short keys go too, as do escaped ones and a provider's own `sk-ab***yz`. */
export function redactError(text: string, secrets: string[]): string {
  const spellings = secrets
    .filter(({ length }) => length >= 4)
    .flatMap((secret) => [secret, encodeURIComponent(secret)]);
  const redacted = spellings.reduce((rest, spelling) => rest.replaceAll(spelling, mask), text);
  return redacted.replace(/(?<![\w-])[\w-]+\*{3,}[\w-]*/g, mask);
}

/** Holds back whatever might be the start of a key, since one may arrive in pieces. */
export function redactStream(secrets: string[], emit: (delta: string) => void) {
  const real = secrets.filter(couldBeReal);
  let held = "";
  const release = (length: number) => {
    if (length > 0) emit(held.slice(0, length));
    held = held.slice(length);
  };
  return {
    write(delta: string) {
      held = redactReply(held + delta, real);
      let safe = Math.max(0, held.length - (real[0]?.length ?? 0));
      while (safe < held.length && !real.some((secret) => secret.startsWith(held.slice(safe)))) safe++;
      release(safe);
    },
    end: () => release(held.length),
  };
}
