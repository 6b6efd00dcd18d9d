"use client";

import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import type { DecisionRequest } from "@/lib/approvals/decide";
import type { Question } from "@/lib/toolkit/tool";

type Props = {
  question: Question;
  text: string;
  onText(text: string): void;
  busy: boolean;
  onDecide(decision: DecisionRequest): void;
};

export function QuestionForm({ question, text, onText, busy, onDecide }: Props) {
  const answer = (given: string) => onDecide({ decision: "approve", answer: given });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        answer(text);
      }}
    >
      <fieldset disabled={busy} className="flex min-w-0 flex-wrap gap-2">
        {[...new Set(question.choices)].map((choice) => (
          <Button
            key={choice}
            variant="outline"
            className="h-auto min-h-8 shrink whitespace-normal py-1 text-left"
            onClick={() => answer(choice)}
          >
            {choice}
          </Button>
        ))}
        <div className="flex w-full gap-2">
          <Input
            aria-label="Your answer"
            placeholder={question.choices.length > 0 ? "Or write your own" : "Your answer"}
            value={text}
            onChange={(event) => onText(event.target.value)}
          />
          <Button type="submit" disabled={!text.trim()}>
            Answer
          </Button>
          <Button variant="outline" onClick={() => onDecide({ decision: "reject" })}>
            Reject
          </Button>
        </div>
      </fieldset>
    </form>
  );
}
