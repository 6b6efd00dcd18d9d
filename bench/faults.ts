// Kills real servers while people race to decide on calls, then checks that every promise was kept.
// One instance on SQLite; two on PostgreSQL if TEST_DATABASE_URL names a server on which a database may be made.
import { readOptions } from "@/bin/commands/support/arguments";
import { AppError } from "@/lib/errors";
import { testServerUrl } from "@/testing/test-store";
import { audit, summarize } from "./faults/audit";
import { runFaults } from "./faults/run-faults";

const usage = "Usage: npm run faults -- [--seed 1] [--calls 1000] [--kills 50]";
const options = readOptions(["seed", "calls", "kills"], usage);
const plan = {
  seed: Number(options.seed ?? 1),
  calls: Number(options.calls ?? 1000),
  kills: Number(options.kills ?? 50),
  instances: testServerUrl ? 2 : 1,
};
if (!Object.values(plan).every((number) => Number.isInteger(number) && number > 0) || plan.kills > plan.calls) {
  throw new AppError("invalid", `Give whole numbers above 0, and no more kills than calls.\n${usage}`);
}

console.log(`Seed ${plan.seed}, ${testServerUrl ? "two instances on PostgreSQL" : "one instance on SQLite"}`);
const ledger = await runFaults(plan);
for (const [name, figure] of Object.entries(summarize(ledger))) console.log(`${String(figure).padStart(9)}  ${name}`);

const faults = audit(ledger);
console.log(faults.length === 0 ? "\nNo faults." : `\n${faults.length} faults:\n${faults.slice(0, 30).join("\n")}`);
process.exit(faults.length === 0 ? 0 : 1);
