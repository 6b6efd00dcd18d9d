import { parseArgs } from "node:util";
import { checkEmail } from "@/lib/accounts/credentials";
import { createPeople } from "@/lib/accounts/people";
import { readConfig } from "@/lib/config";
import { AppError } from "@/lib/errors";
import { openDatabase } from "@/lib/store/open-database";
import { helpFor } from "../help.mjs";
import { readPassword } from "./support/read-password";

type Command = (given: { people: ReturnType<typeof createPeople>; email: string; isAdmin: boolean }) => Promise<string>;

const commands: Record<string, Command> = {
  async add({ people, email, isAdmin }) {
    const added = await people.add({ email: checkEmail(email), password: await readPassword(), isAdmin });
    return `Added ${added.email}${added.isAdmin ? " as an administrator" : ""}.`;
  },
  async list({ people }) {
    const lines = (await people.list()).map(({ email, isAdmin }) => (isAdmin ? `${email}  (administrator)` : email));
    return lines.join("\n") || "Nobody has an account yet.";
  },
  async password({ people, email }) {
    const member = await people.find(email);
    await people.resetPassword(member, await readPassword());
    return `Set the password of ${member.email}, and ended their sessions.`;
  },
  async remove({ people, email }) {
    const member = await people.find(email);
    await people.remove(member.id);
    return `Removed ${member.email}.`;
  },
};

const { command, email, isAdmin } = readArguments(process.argv.slice(2));
const config = readConfig();
const db = await openDatabase(config);
console.log(await command({ people: createPeople(db), email, isAdmin }).finally(() => db.destroy()));
if (config.AUTH === "none") console.error("Sign-in is off until you set AUTH=accounts: see docs/accounts.md.");

/** The error repeats no argument, in case one of them was a password. */
function readArguments(args: string[]) {
  const { values, positionals } = parseArgs({ args, strict: false });
  const [name = "", email = ""] = positionals;
  const { admin, ...unknown } = values;
  const command = Object.hasOwn(commands, name) ? commands[name] : undefined;
  const optionsFit = Object.keys(unknown).length === 0 && (admin === undefined || (admin === true && name === "add"));
  if (!command || !optionsFit || positionals.length !== (name === "list" ? 1 : 2))
    throw new AppError("invalid", helpFor("user"));
  return { command, email, isAdmin: admin === true };
}
