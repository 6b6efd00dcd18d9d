import { Info } from "lucide-react";
import type { Answer } from "@/lib/agent/log/events";
import { closingText, finalResults, findCall, type Turn } from "@/lib/agent/log/turn";
import type { Result } from "@/lib/approvals/call";
import { Prose } from "./prose";
import { type Checked, ExtractionResult, ToolResult } from "./result-view";

const remarks: Partial<Record<Answer["ended"], string>> = {
  stopped: "You stopped this turn.",
  cut_off: "The answer was cut off at the model's length limit.",
  refused: "The model refused to answer.",
};

export function AnswerView({ turn, answer }: { turn: Turn; answer: Answer }) {
  const results = finalResults(turn);
  const orders = results.filter((result) => isOrder(turn, result));
  const others = results.filter((result) => !orders.includes(result));
  const extractions = [
    ...orders.map(({ output }) => output as Checked),
    ...(answer.structured ? [answer.structured] : []),
  ];
  const saidNothing = answer.ended === "answered" && !answer.text.trim();
  const unstructured = answer.unstructuredBecause && `The answer's schema was not used. ${answer.unstructuredBecause}`;
  const remark = (saidNothing ? "The model ended the turn without any text." : remarks[answer.ended]) ?? unstructured;

  return (
    <>
      {answer.ended !== "by_tool" && <Prose text={closingText(turn)} unverified={answer.unverified} />}
      {remark && (
        <p className="flex items-center gap-1.5 text-muted-foreground text-xs">
          <Info className="size-3.5" /> {remark}
        </p>
      )}
      {others.length > 0 && !answer.structured?.data && <ToolResult results={others} />}
      {extractions.map((extraction) => (
        <ExtractionResult key={extraction.id} extraction={extraction} />
      ))}
    </>
  );
}

/** By the tool and not by the output's shape, so that no other tool can dress its output up as checked. */
function isOrder(turn: Turn, { callId, validator }: Result): boolean {
  return findCall(turn, callId)?.proposal.tool === "extract_order" && validator === "Zod";
}
