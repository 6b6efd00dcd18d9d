import type { Remark } from "../request";
import { anyOf, withoutCourtesy } from "./words";

// No figures here: the loop marks any number in an answer that no tool gave.
const ABILITIES = `- convert money: give an amount and two currencies, or ask “How much is a dollar in yen?”
- do arithmetic: sums, percentages, powers, roots and the area of a circle
- get the current weather: “What's the weather in Chiang Mai?”
- turn an order that you paste into checked JSON`;

const INTRODUCTION = `I am the offline engine: rules, not a language model. I can:\n\n${ABILITIES}`;

const ASKS_FOR_HELP =
  anyOf(`(?:(?:can|could) you |please )?help(?: me)?, what (?:else )?(?:can|do) you do, what can i (?:ask|say|do)(?: you| here)?,
  (?:who|what) are you, what(?:'?s| is) this, how (?:does (?:this|it) work|do i (?:use (?:this|you)|start)), (?:some |an )?examples?`);
const PRAISE = anyOf("ok, okay, great, perfect, nice, cool, awesome, good, got it, i see, alright, all right");
const THANKS = "(?:many )?(?:thanks|thank you|thx|ty|cheers)(?: a lot| very much| so much| for (?:the|your) help)?";
const FAREWELL = anyOf("bye, goodbye, see you(?: later)?, good night, that(?:'?s| is) (?:all|it)");
const NEVER_MIND = anyOf(
  "no, nope, no\\W+thanks?(?: you)?, never ?mind, cancel(?: that| it)?, stop, forget (?:it|that)",
);

const whole = (pattern: string) => new RegExp(`^${pattern}\\W*$`, "i");

const SMALL_TALK: [said: RegExp, reply: Omit<Remark, "kind">][] = [
  [
    whole("(?:hi|hello|hey|good (?:morning|afternoon|evening)|how are you)(?: there)?(?:\\W+how are you)?"),
    { text: `Hello. ${INTRODUCTION}` },
  ],
  [whole(`(?:i need )?${ASKS_FOR_HELP}`), { text: INTRODUCTION }],
  [whole(NEVER_MIND), { text: "All right.", dropsQuestion: true }],
  [whole(`(?:${PRAISE}\\W+)?${THANKS}(?:\\W+${FAREWELL})?`), { text: "You're welcome.", dropsQuestion: true }],
  [whole(`(?:${PRAISE}\\W+)?${FAREWELL}`), { text: "Goodbye.", dropsQuestion: true }],
  [whole(`(?:${PRAISE}|yes|yeah|sorry)`), { text: "What would you like to do next?" }],
  [
    whole(
      "(?:no\\W+)?(?:(?:that|this|it)(?:'?s| is) )?(?:wrong|incorrect|not right|not what i (?:meant|asked|wanted))",
    ),
    { text: "Sorry. Tell me what to change, such as “I meant euros”, or ask again in other words." },
  ],
];

/** The reply to a greeting, thanks or the like, if that is all that the message is. */
export function answerSmallTalk(text: string): Remark | undefined {
  const reply = SMALL_TALK.find(([said]) => said.test(text) || said.test(withoutCourtesy(text)))?.[1];
  return reply && { kind: "remark", ...reply };
}

export const NOT_UNDERSTOOD: Remark = { kind: "remark", text: `I did not understand that. ${INTRODUCTION}` };

export const NOT_AN_ANSWER: Remark = {
  kind: "remark",
  text: "I did not understand that. Answer my question above, ask something else, or say “help” to see what I can do.",
};

export const TOO_LONG: Remark = {
  kind: "remark",
  text: "That does not look like an order, and is too long for my rules to read as a request. Please ask in a sentence or two.",
};

export const PARTLY_UNDERSTOOD: Remark = {
  kind: "remark",
  text: "I did not understand the rest of your message. Try it as a message of its own.",
};
