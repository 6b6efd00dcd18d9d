"use client";

import { CircleAlert } from "lucide-react";
import { lazy, Suspense } from "react";
import type { UnverifiedNumber } from "@/lib/agent/events";

const Markdown = lazy(() => import("./markdown"));

export function Prose({ text, unverified }: { text: string; unverified: UnverifiedNumber[] }) {
  if (!text.trim()) return null;
  const numbers = [...new Set(unverified.map((number) => number.text))];
  return (
    <div className="wrap-anywhere flex flex-col gap-2 leading-6">
      <Suspense fallback={<p className="whitespace-pre-wrap">{text}</p>}>
        <Markdown text={text} marked={numbers} />
      </Suspense>
      {numbers.length > 0 && (
        <p className="flex gap-1.5 text-warning text-xs">
          <CircleAlert className="mt-px size-3.5 shrink-0" />
          Unverified, from no tool result or message of yours: {numbers.join("; ")}
        </p>
      )}
    </div>
  );
}
