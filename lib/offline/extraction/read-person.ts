import { findEntry, listOf, readLabelledLines, splitList } from "./fields/labelled-lines";
import { anyOf, everywhere, pattern } from "./patterns";
import type { Reading } from "./reading";
import { leadingName, trailingName } from "./text/names";
import { emailAddress } from "./text/words";

const INTRODUCES = pattern`${anyOf("name_is i_am i['’]m this_is meet called named contact customer user")} `;
const AGES = [
  pattern`${anyOf("aged?(?:_is|_of)?")}[ :=]{1,3}(\d{1,3})\b`,
  pattern`\b(\d{1,3})[ -]?(?:(?:years?|yrs?)[ -](?:old|of age)|y/?o\b)`,
  pattern`(?:[,(] ?|${anyOf("is am i['’]m turned")} )(\d{1,2}) ?(?=[,;)\n]|\.(?!\d)|and |$)`,
];
const LIKING = anyOf(`
  likes? loves? enjoys? prefers? interested_in (?:is|am|['’]m)_into fan_of
  (?:interests|hobbies|preferences)_(?:are|include)`);
const LIKES = everywhere(pattern`(?<!(?:not|n['’]t|never|would|['’]d) )${LIKING} ((?:[^.;\n]|\.(?=\S)){1,300})`);
const OTHER_MATTERS = anyOf(`
  but is am can has she he they i my his her lives works hates dislikes does e-?mail contact reach`);
const NEW_CLAUSE = pattern`,? (?:and )?${OTHER_MATTERS}.*|,? \S+@.*`;
const DETAILS_FOLLOW = everywhere(
  pattern`[,;\n]| (?:[(<|–—-]|\d|${anyOf("is aged? likes loves enjoys prefers from")})`,
);
const MOST_TRIES = 20;
const VERB = pattern`^(?:also )?${anyOf("likes loves enjoys prefers")} `;

export function readPerson(text: string): Reading {
  const { entries } = readLabelledLines(text);
  const emails = [...new Set(text.match(everywhere(emailAddress)))];
  const age = AGES.map((rule) => Number(rule.exec(text)?.[1])).find((years) => years <= 150) ?? null;
  const listed = findEntry(entries, ["preferences", "likes", "interests", "hobbies"]);
  const preferences = listed
    ? listOf(listed)
    : [...text.matchAll(LIKES)].flatMap(([, things = ""]) =>
        splitList(things.replace(NEW_CLAUSE, "")).map((thing) => thing.replace(VERB, "")),
      );

  const field = (...labels: string[]) => findEntry(entries, labels)?.value;
  const labelled = field("name", "full name") ?? [field("first name"), field("last name", "surname")].join(" ").trim();
  const hasDetails = emails.length > 0 || age !== null || preferences.length > 0;
  const name = leadingName(labelled) || labelled || nameInProse(text, hasDetails) || null;
  if (!name && emails.length === 0 && age === null)
    return { data: { name, email: null, age, preferences: [] }, doubts: [] };

  const doubts = [
    ...(name ? [] : [{ pointer: "/name", message: "Finding the name in this text needs a language model." }]),
    ...(emails.length > 1 ? [{ pointer: "/email", message: "The text has several e-mail addresses." }] : []),
  ];
  return { data: { name, email: emails[0] ?? null, age, preferences }, doubts };
}

/** Any sentence begins with a capital, so a word counts as a name only where a person's details follow it. */
function nameInProse(text: string, hasDetails: boolean): string {
  const cue = INTRODUCES.exec(text);
  const introduced = cue ? leadingName(text.slice(cue.index + cue[0].length)) : "";
  if (introduced || !hasDetails) return introduced;
  const candidates = [...text.matchAll(DETAILS_FOLLOW).take(MOST_TRIES)];
  return candidates.map(({ index }) => trailingName(text.slice(0, index))).find(Boolean) ?? "";
}
