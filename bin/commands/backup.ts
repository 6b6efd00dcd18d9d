import { readConfig } from "@/lib/config";
import { AppError } from "@/lib/errors";
import { backUp } from "@/lib/store/back-up";
import { typedPath } from "./support/arguments";

const [name, ...others] = process.argv.slice(2);
if (!name || name.startsWith("-") || others.length > 0) throw new AppError("invalid", "Usage: npm run backup -- FILE");

const config = readConfig();
const file = typedPath(name);
await backUp(config, file);
console.log(`The ${config.DATABASE_URL ? "PostgreSQL" : "SQLite"} store is backed up in ${file}`);
