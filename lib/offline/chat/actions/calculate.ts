import { Decimal } from "decimal.js";
import { z } from "zod";
import { type Arithmetic, type Circle, RESULT } from "../request";
import { consult } from "./consult";
import { type Desk, LACKS_RESULT, type Progress } from "./progress";
import { formatNumber } from "./wording";

const output = z.object({ result: z.number(), rounded: z.boolean().optional(), exact: z.string().optional() });

// Beyond fifteen digits a JSON number is no longer what was typed, so such a sum goes to `calculate` as text.
const SUM_OF_TWO = /^\(?(-?[\d.]{1,15}) \+ (-?[\d.]{1,15})\)?$/;

export function calculate(request: Arithmetic, desk: Desk): Progress {
  const { result } = desk;
  const usesResult = request.expression.includes(RESULT);
  if (usesResult && !result) return LACKS_RESULT;
  const previous = new Decimal(result?.value ?? 0).toFixed();
  const expression = request.expression.replaceAll(RESULT, previous.startsWith("-") ? `(${previous})` : previous);

  const [, a, b] = SUM_OF_TWO.exec(expression) ?? [];
  const call =
    a && b && (desk.offered.has("add") || !desk.offered.has("calculate"))
      ? { tool: "add", input: { a: Number(a), b: Number(b) } }
      : { tool: "calculate", input: { expression } };
  const answer = consult(desk, { ...call, output, purpose: "work that out" });
  if (answer.state !== "answered") return answer;

  const { input, preface } = answer;
  const { result: value, rounded, exact } = answer.output;
  const worked = call.tool === "add" ? `${input.a} + ${input.b}` : "The result";
  const shown = exact ?? formatNumber(value);
  const isWhole = exact !== undefined || (!rounded && Number(shown) === value);
  return {
    state: "done",
    text: `${preface}${worked} is ${isWhole ? "" : "about "}**${shown}**.`,
    result: { value, currency: usesResult ? result?.currency : undefined },
  };
}

export function measureCircle(request: Circle, desk: Desk): Progress {
  if (request.radius === null) return { state: "asking", text: "What is the circle's radius?", request };
  const radius = request.radius === RESULT ? desk.result?.value : request.radius;
  if (radius === undefined) return LACKS_RESULT;

  const answer = consult(desk, {
    tool: "area_circle",
    input: { radius },
    output,
    purpose: "work out the circle's area",
  });
  if (answer.state !== "answered") return answer;
  const value = answer.output.result;
  return {
    state: "done",
    text: `${answer.preface}The circle's area is **${formatNumber(value)}**.`,
    result: { value },
  };
}
