import { run } from "./user-command";

await run(process.argv.slice(2));
