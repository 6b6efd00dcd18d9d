/** "Label: value". `list` holds the bullets under it, and `children` the labelled lines indented under it. */
export type Entry = { label: string; value: string; list: string[]; children: Entry[] };

const LABEL = String.raw`\p{L}[\p{L}\p{M}\d _./#'’()?-]{0,40}?`;
const LABELLED = new RegExp(String.raw`^(${LABEL}) {0,20}(?::(?!//|(?<=\d:)\d\d)|=|\t)\s*(.*)$`, "u");
const NEXT_LABEL = /(?:[;,|] |(?<=\p{L}{3}|\d)\. | {2}|\t)(?=\p{L}[\p{L}_ -]{0,24}: )/u;
const BULLET = /^(?:[-*•]|\d{1,3}[.)]) +/;
const DEEPEST = 8;

/** The labelled lines of a text, and the lines that have no label. */
export function readLabelledLines(text: string): { entries: Entry[]; loose: string[] } {
  const entries: Entry[] = [];
  const loose: string[] = [];
  let headings: { entry: Entry; indent: number }[] = [];
  for (const written of text.replaceAll("**", "").split("\n")) {
    const line = written.trim();
    if (!line) continue;
    const body = line.replace(BULLET, "");
    const indent = written.search(/\S/) + (body === line ? 0 : 1);
    const found = body.split(NEXT_LABEL).map(toEntry);
    const [first] = found;
    const above = headings.at(-1)?.entry;
    if (!first && above && body !== line) above.list.push(body);
    else if (!first && above && !above.value && above.list.length + above.children.length === 0) above.value = body;
    else if (!first) loose.push(body.split(NEXT_LABEL, 1).join(""));

    const labelled = found.filter((entry) => entry !== undefined);
    if (labelled.length === 0) continue;
    headings = headings.filter((heading) => heading.indent < indent);
    for (const entry of labelled) (headings.at(-1)?.entry.children ?? entries).push(entry);
    if (first && !first.value && headings.length < DEEPEST) headings.push({ entry: first, indent });
  }
  return { entries, loose };
}

function toEntry(part: string): Entry | undefined {
  const [, label, value = ""] = LABELLED.exec(part.trim()) ?? [];
  return label && label.split(" ").length <= 5 ? { label, value, list: [], children: [] } : undefined;
}

/** What "Due date", `due_date` and `dueDate` have in common. */
export function labelKey(label: string): string {
  return label
    .toLowerCase()
    .replace(/\(.*\)/, "")
    .replace(/#|\b(?:no|nr)\b/, "number")
    .replace(/[^\p{L}\p{M}\d]/gu, "");
}

/** The first entry under any of the labels, tried in the order given. */
export function findEntry(entries: Entry[], labels: string[]): Entry | undefined {
  const keys = entries.map(({ label }) => labelKey(label));
  return labels.map((label) => entries[keys.indexOf(labelKey(label))]).find(Boolean);
}

/** The bullets under an entry, or else the parts of its value. */
export function listOf({ value, list }: Entry): string[] {
  return list.length > 0 ? list : splitList(value);
}

export function splitList(text: string): string[] {
  return text
    .replace(/^\[|[\].]$/g, "")
    .split(/(?:[;|]|,(?!\d{3}\b))(?: and | or )?| and | & /)
    .map((part) => part.trim())
    .filter(Boolean);
}
