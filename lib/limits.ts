import { AppError } from "./errors";

export const limits = {
  textCharacters: 100_000,
  /** Of a file with a layout. It holds an invoice of 200 pages, and bounds the time and memory that checking one takes. */
  fileCharacters: 1_000_000,
  fileBytes: 10_000_000,
  schemaBytes: 100_000,
  schemaLevels: 32,
  /** Of a model's answer or a call's arguments. Deeper values could overflow the stack of whatever walks them. */
  valueLevels: 64,
  /** In one schema. */
  rules: 100,
  ruleCharacters: 2000,
  rulePatternCharacters: 200,
  /** For all of a schema's rules on one record. */
  ruleSteps: 1_000_000,
  ownNames: 20,
  ownNameCharacters: 200,
  batchDocuments: 10_000,
  /** A PDF can hold far more characters than bytes, so the size of an upload does not bound its text. */
  batchCharacters: 200_000_000,
  /** Of the data in a CSV export. With its four own, that is as many as a spreadsheet has. */
  csvColumns: 16_380,
  /** Room for the longest text with every character escaped, and a schema beside it. */
  jsonBodyBytes: 1_000_000,
  /** Of a tool's result as JSON, or its error. That is a large screenshot, or more text than a model can read. */
  toolResultBytes: 2_000_000,
  callsPerReply: 128,
  /** Open at once on one instance. A browser needs one, however many tabs it has. */
  feedsPerPerson: 100,
  /** Reads that the feed prompts. A page makes up to two a second for each list that it shows. */
  refreshesPerMinute: 2400,
  stepsPerTurn: 8,
  repairs: 2,
  /** For one task in a worker. Only a file or an answer that has led a reader or a check astray comes near them. */
  readingSeconds: 300,
  checkingSeconds: 60,
} as const;

export function checkTextLength(text: string, most: number = limits.textCharacters): void {
  if (text.length <= most) return;
  const [length, limit] = [text.length, most].map((count) => count.toLocaleString("en"));
  throw new AppError("too_large", `The text has ${length} characters, over the limit of ${limit}. Send it in parts.`);
}
