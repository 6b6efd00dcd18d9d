import { Ban, Check, Hand } from "lucide-react";
import type { ReactNode } from "react";
import { StatusBadge } from "@/components/shared/status-badge";
import type { ListedRule } from "@/lib/toolkit/tool-listing";

const looks = {
  allow: { tone: "success", icon: Check, word: "Allow" },
  ask: { tone: "neutral", icon: Hand, word: "Ask" },
  deny: { tone: "danger", icon: Ban, word: "Deny" },
} as const;

type Props = { effect: ListedRule["effect"]; className?: string; children?: ReactNode };

export function PolicyBadge({ effect, className, children }: Props) {
  const { tone, icon, word } = looks[effect];
  return (
    <StatusBadge tone={tone} icon={icon} className={className}>
      {children ?? word}
    </StatusBadge>
  );
}
