"use client";

import { CircleAlert } from "lucide-react";
import { onDemand } from "@/components/shared/on-demand";
import type { UnverifiedNumber } from "@/lib/agent/log/events";

function PlainText({ text }: { text: string; marked: string[] }) {
  return <p className="whitespace-pre-wrap">{text}</p>;
}

const Markdown = onDemand({ name: "Markdown", load: () => import("./markdown"), fallback: PlainText });

export function Prose({ text, unverified }: { text: string; unverified: UnverifiedNumber[] }) {
  if (!text.trim()) return null;
  const numbers = [...new Set(unverified.map((number) => number.text))];
  return (
    <div className="wrap-anywhere flex flex-col gap-2 leading-6">
      <Markdown text={text} marked={numbers} />
      {numbers.length > 0 && (
        <p className="flex gap-1.5 text-warning text-xs">
          <CircleAlert className="mt-px size-3.5 shrink-0" />
          Unverified, from no tool result or message of yours: {numbers.join("; ")}
        </p>
      )}
    </div>
  );
}
