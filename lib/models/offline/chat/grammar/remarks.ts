import type { Request } from "../request";

// No figures here: the loop marks any number in an answer that no tool gave.
const ABILITIES = `- convert money: give an amount and two currencies, or ask “How much is a dollar in yen?”
- do arithmetic: sums, percentages, powers, roots and the area of a circle
- get the current weather: “What's the weather in Chiang Mai?”
- turn an order that you paste into checked JSON`;

const INTRODUCTION = `I am the offline engine: rules, not a language model. I can:\n\n${ABILITIES}`;

const REPLIES: [said: RegExp, reply: string][] = [
  [/^(?:hi|hello|hey|good (?:morning|afternoon|evening))(?: there)?\W*$/i, `Hello. ${INTRODUCTION}`],
  [/^(?:help|what (?:else )?can you do|who are you|what are you)\W*$/i, INTRODUCTION],
  [
    /^(?:(?:ok|okay|great|perfect|nice)\W+)?(?:thanks|thank you|cheers)(?: a lot| very much| so much)?\W*$/i,
    "You're welcome.",
  ],
  [/^(?:no|nope|no,? thanks|never ?mind|cancel|stop|forget it|ok|okay)\W*$/i, "All right."],
];

/** The reply to a message that asks for nothing that the tools can do. */
export function remarkOn(text: string): Request {
  const reply = REPLIES.find(([said]) => said.test(text))?.[1];
  return { kind: "remark", text: reply ?? `I did not understand that. ${INTRODUCTION}` };
}

export const TOO_LONG: Request = {
  kind: "remark",
  text: "That does not look like an order, and is too long for my rules to read as a request. Please ask in a sentence or two.",
};

export const PARTLY_UNDERSTOOD: Request = {
  kind: "remark",
  text: "I did not understand the rest of your message. Try it as a message of its own.",
};
