export type Finding = { status: "passed" | "warning" | "failed" | "skipped"; detail: string; mend?: string };

export type Check = Finding & { name: string; durationMs: number | null };

/** `ok` is false if any check failed. A warning is something that works, but less well than it might. */
export type Checkup = { model: string; label: string; ok: boolean; checks: Check[] };
