import { Ban, Check, Hand } from "lucide-react";
import type { ReactNode } from "react";
import { Rows } from "@/components/shared/rows";
import { StatusBadge } from "@/components/shared/status-badge";
import type { ListedRule } from "@/lib/approvals/list-tools";

export function RuleList({ rules }: { rules: ListedRule[] }) {
  return (
    <Rows label="Rules" empty="None. Calls wait for your approval.">
      {rules.map(({ effect, name, text }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a rule has no identity but its place in the file.
        <li key={index} className="flex items-start gap-2 px-3 py-2.5">
          <PolicyBadge effect={effect} className="w-15" />
          <div className="wrap-anywhere min-w-0">
            <p className="font-mono text-xs leading-5">{text.replace(`${effect} `, "")}</p>
            {name && <p className="text-muted-foreground text-xs">{name}</p>}
          </div>
        </li>
      ))}
    </Rows>
  );
}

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
