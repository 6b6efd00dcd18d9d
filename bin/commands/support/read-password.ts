import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { AppError } from "@/lib/errors";

/** Never from an argument, which `ps` and the shell's history would show. */
export async function readPassword(): Promise<string> {
  if (!process.stdin.isTTY) return (await text(process.stdin)).replace(/\r?\n$/, "");

  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: nowhere, terminal: true, historySize: 0 });
  const lines = terminal[Symbol.asyncIterator]();
  async function ask(prompt: string): Promise<string> {
    process.stderr.write(prompt);
    const { done, value } = await lines.next();
    process.stderr.write("\n");
    if (done) throw new AppError("invalid", "Cancelled. Nothing was changed.");
    return value;
  }

  try {
    const password = await ask("Password: ");
    if (password === (await ask("Password again: "))) return password;
    throw new AppError("invalid", "The two passwords differ. Nothing was changed.");
  } finally {
    terminal.close();
  }
}
