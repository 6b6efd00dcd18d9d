type Fields = Record<string, string | number | boolean | undefined>;

/** One JSON object a line, on standard error. Fields are ids, names and counts: never a secret or what someone wrote. */
export function log(level: "info" | "warn" | "error", event: string, fields: Fields = {}): void {
  process.stderr.write(`${JSON.stringify({ time: new Date().toISOString(), level, event, ...fields })}\n`);
}

/** An error's message can quote a user's text or a key, so only its kind and the place that threw it are kept. */
export function logFault(event: string, error: unknown, fields: Fields = {}): void {
  if (!(error instanceof Error)) return log("error", event, { ...fields, error: typeof error });
  const code = "code" in error ? String(error.code) : undefined;
  const frames = error.stack?.replace(error.message, "").match(/^ {4}at .*/gm) ?? [];
  log("error", event, { ...fields, error: error.name, code, stack: frames.map((frame) => frame.trim()).join(" < ") });
}
