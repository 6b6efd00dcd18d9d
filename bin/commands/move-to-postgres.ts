import { readConfig } from "@/lib/config";
import { moveToPostgres } from "@/lib/store/postgres/move-to-postgres";
import { readOptions } from "./support/arguments";

readOptions([], "Usage: DATABASE_URL=postgres://… npm run move-to-postgres");
const config = readConfig();
for (const [table, count] of await moveToPostgres(config)) console.log(`${String(count).padStart(9)}  ${table}`);
console.log(`\nMoved. Keep DATABASE_URL set from now on. The SQLite store in ${config.DATA_DIR} is unchanged.`);
