import { type Circle, RESULT } from "../request";
import { toTemplate } from "./to-template";
import { wordSet } from "./words";

const CIRCLE_WORDS = wordSet(`
  what whats s is the a an of with whose has having if its for and to as use using take result calculate compute
  find get work out how big much area circle circles circular disc disk radius r diameter across wide equal equals
  given when be would i have in square units unit mm cm m km meter meters metre metres centimeters centimetres
  inch inches foot feet ft miles`);

export function parseCircle(text: string): Circle | undefined {
  const template = toTemplate(text) ?? "";
  const words: string[] = template.match(/\p{L}+/gu) ?? [];
  if (!/\barea\b/.test(template) || !/\b(?:circle|disc|disk|radius)/.test(template)) return undefined;
  if (!words.every((word) => CIRCLE_WORDS.has(word))) return undefined;

  const [number, ...more] = template.match(/(?:- )?\d+(?:\.\d+)?/g) ?? [];
  const isDiameter = /\b(?:diameter|across|wide)\b/.test(template);
  if (number && more.length === 0)
    return { kind: "circle", radius: Number(number.replace(" ", "")) / (isDiameter ? 2 : 1) };
  return { kind: "circle", radius: !number && !isDiameter && words.includes(RESULT) ? RESULT : null };
}

/** "What about radius 7?", or a bare number in answer to the question. */
export function followUpCircle(text: string): Circle[] {
  const fragment =
    /^(?:(?:what|how) about )?(?:(?:with|for) )?(?:an? |the )?(?:radius|r|result)?(?: is| of| ?=|'s)? ?([\d.]+)(?: [a-z]{1,2})?$/;
  const radius = fragment.exec(toTemplate(text) ?? "")?.[1];
  return radius ? [{ kind: "circle", radius: Number(radius) }] : [];
}
