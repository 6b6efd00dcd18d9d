/** What `countersign` offers. Each is the file of the same name in commands/. */
export const commands = new Map(
  Object.entries({
    start: {
      summary: "Start the app. This is the default.",
      usage: "",
      details: `Settings such as PORT, MODEL and DATA_DIR come from the environment or from .env.
.env, countersign.json and the store, .data, are in the current folder.`,
    },
    extract: {
      summary: "Turn files or standard input into checked JSON.",
      usage: "[FILE…] [--schema NAME|FILE] [--model PROVIDER/MODEL] [--own-name NAME]… [--strict] [--jsonl]",
      details: `  FILE       Text, Markdown, CSV, TSV, HTML, .eml or PDF. None, or -, is standard input.
  --schema   order (the default), invoice, product, person, any, or a JSON Schema file.
  --model    Use this model, not MODEL.
  --own-name What your own organisation is called. Repeat it for each name.
  --strict   Fail rather than give data that needs review.
  --jsonl    Write one line for each input, even if there is only one.

Exit codes: 0 all valid, 1 could not run, 2 some need review, 3 some failed. Nothing is stored.`,
    },
    doctor: {
      summary: "Check that the model answers, calls tools and writes JSON.",
      usage: "[--model PROVIDER/MODEL]",
      details: "Exits with 1 if a check fails.",
    },
    eval: {
      summary: "Score a model on labelled cases.",
      usage: "[--model PROVIDER/MODEL] [--against PROVIDER/MODEL] [--cases FILE.jsonl]",
      details: `  --against   Compare it with a second model.
  --cases     Use your own cases, not the built-in ones.`,
    },
    user: {
      summary: "Manage the people who can sign in.",
      usage: "COMMAND",
      details: `  add EMAIL [--admin]   Add a person. The first is always an administrator.
  list                  List everyone.
  password EMAIL        Set a new password, and end that person's sessions.
  remove EMAIL          Remove a person, with their sessions and API keys.

A password is asked for at the terminal, or read from standard input.`,
    },
    backup: {
      summary: "Copy the store to a file.",
      usage: "FILE",
      details: "The app may be running. A PostgreSQL store needs pg_dump.",
    },
    "move-to-postgres": {
      summary: "Copy the SQLite store into PostgreSQL.",
      usage: "",
      details: "Stop the app and set DATABASE_URL first. The SQLite store is left as it is.",
    },
  }),
);

export function helpFor(name) {
  const { summary, usage, details } = commands.get(name);
  return `${`Usage: countersign ${name} ${usage}`.trim()}\n\n${summary}\n\n${details}`;
}

export const overview = `Usage: countersign [COMMAND]

${[...commands].map(([name, { summary }]) => `  ${name.padEnd(19)}${summary}`).join("\n")}

  -h, --help         Show this or, after a command, its options.
  -v, --version      Show the version.`;
