import { AppError } from "@/lib/errors";

/** By SQLite's result code or PostgreSQL's SQLSTATE. The first that fits is used. */
const causes: [code: RegExp, message: string][] = [
  [/^(SQLITE_FULL|53100$)/, "The store's disk is full, so nothing can be saved. Free some space and try again."],
  [/^SQLITE_IOERR/, "The store's disk could not be read or written. It may be full or failing."],
  [/^(SQLITE_(READONLY|CANTOPEN|PERM)|25006$)/, "The store is read-only, so nothing can be saved."],
  [/^(SQLITE_(CORRUPT|NOTADB)|XX00[12]$)/, "The store is damaged. Restore it from a backup."],
  [/^(SQLITE_BUSY|(57014|55P03|40P01)$)/, "The store is too busy to answer. Try again in a moment."],
  [/^ERR_INVALID_URL$/, "DATABASE_URL is not a valid URL. Percent-encode any @, /, # or % in its password."],
  [/^28...$/, "PostgreSQL refused the user name or password in DATABASE_URL."],
  [/^3D000$/, "The database that DATABASE_URL names does not exist."],
  [/^42501$/, "The user in DATABASE_URL lacks a permission on the database. Make that user its owner."],
  [/^53...$/, "PostgreSQL is out of connections or memory. Try again in a moment."],
];

/** The fault in plain words, if it is the store's and not a mistake in our code. No driver's message is repeated. */
export function storeFault(error: unknown): AppError | undefined {
  if (!(error instanceof Error)) return undefined;
  const code = codeOf(error);
  const isLost = error.name === "ConnectionFault";
  if (!isLost && !isFromPostgres(error) && !code.startsWith("SQLITE_")) return undefined;
  if (code === "22021") return new AppError("invalid", "A value holds a NUL character, which is not allowed there.");

  const known = causes.find(([pattern]) => pattern.test(code));
  if (known) return new AppError("unavailable", known[1]);
  if (!isLost) return undefined;
  return new AppError("unavailable", `The PostgreSQL database cannot be reached (${code || "no answer"}).`);
}

/** Marks an error as the connection's: a bare ECONNREFUSED might as well be a model's or a tool's. */
export function connectionFault(error: unknown): Error {
  return Object.assign(new Error("The connection to PostgreSQL failed."), {
    name: "ConnectionFault",
    code: codeOf(error),
  });
}

export function isFromPostgres(error: unknown): error is Error & { severity: string } {
  return error instanceof Error && "severity" in error && "routine" in error;
}

function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}
