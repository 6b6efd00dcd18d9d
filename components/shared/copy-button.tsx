"use client";

import { Check, Copy, X } from "lucide-react";
import { useEffect, useState } from "react";
import { Button } from "@/components/ui/button";

const faces = {
  ready: { icon: Copy, label: "Copy" },
  copied: { icon: Check, label: "Copied" },
  refused: { icon: X, label: "Blocked by the browser" },
};

export function CopyButton({ text }: { text: string }) {
  const [state, setState] = useState<keyof typeof faces>("ready");
  useEffect(() => {
    if (state === "ready") return;
    const timer = setTimeout(() => setState("ready"), 2000);
    return () => clearTimeout(timer);
  }, [state]);

  async function copy() {
    try {
      // A page that is served without HTTPS has no clipboard at all.
      await navigator.clipboard.writeText(text);
      setState("copied");
    } catch {
      setState("refused");
    }
  }
  const { icon: Icon, label } = faces[state];
  return (
    <Button variant="ghost" size="sm" onClick={copy} aria-live="polite">
      <Icon />
      {label}
    </Button>
  );
}
