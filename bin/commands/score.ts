import { describeMisses, describeScore, scoreDocuments } from "@/bench/documents/score-documents";
import { AppError } from "@/lib/errors";
import { typedPath } from "./support/arguments";

const args = process.argv.slice(2);
const [folder, ...others] = args.filter((arg) => arg !== "--misses");
if (!folder || folder.startsWith("-") || others.length > 0) {
  throw new AppError("invalid", "Usage: npm run score -- FOLDER [--misses]");
}

const trials = await scoreDocuments(typedPath(folder));
if (args.includes("--misses")) console.log([...describeMisses(trials), ""].join("\n"));
console.log(describeScore(trials));
