type Fields = Record<string, string | number | boolean | undefined>;

/** One JSON object a line, on standard error. Fields are ids, names and counts: never a secret or what someone wrote. */
export function log(level: "info" | "warn" | "error", event: string, fields: Fields = {}): void {
  process.stderr.write(`${JSON.stringify({ time: new Date().toISOString(), level, event, ...fields })}\n`);
}

/** An error's message can quote a user's text or a key, so only its kind and the place that threw it are kept. */
export function logFault(event: string, error: unknown, fields: Fields = {}): void {
  const fault = error instanceof Error ? error : new Error();
  const code = "code" in fault ? String(fault.code) : undefined;
  const frames = fault.stack?.replace(fault.message, "").match(/^ {4}at .*/gm) ?? [];
  log("error", event, { ...fields, error: fault.name, code, stack: frames.map((frame) => frame.trim()).join(" < ") });
}
