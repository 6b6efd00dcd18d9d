import { Check, Minus, X } from "lucide-react";
import { cn } from "@/components/ui/cn";
import { type Checks, checkNames } from "@/lib/extraction/extraction";

const checkFaces = {
  parse: { label: "Parse", meaning: "The answer is whole JSON" },
  schema: { label: "Schema", meaning: "It fits the schema" },
  evidence: { label: "Evidence", meaning: "Each value is found in the text" },
  rules: { label: "Rules", meaning: "Sums, currency, quantities and the schema’s own rules hold" },
};

const outcomes = {
  passed: { icon: Check, label: "Passed", colour: "text-success" },
  failed: { icon: X, label: "Failed", colour: "text-destructive" },
  not_run: { icon: Minus, label: "Not run", colour: "text-muted-foreground" },
};

export function CheckRow({ checks }: { checks: Checks }) {
  return (
    <ol aria-label="Checks" className="grid grid-cols-4 divide-x rounded-lg border bg-card text-xs">
      {checkNames.map((name) => {
        const { icon: Icon, label, colour } = outcomes[checks[name]];
        return (
          <li key={name} title={checkFaces[name].meaning} className="px-2.5 py-2 sm:px-3">
            <span className="text-muted-foreground">{checkFaces[name].label} </span>
            <span className={cn("mt-0.5 flex items-center gap-1 whitespace-nowrap font-medium", colour)}>
              <Icon className="size-3 shrink-0" strokeWidth={2.5} />
              {label}
            </span>
          </li>
        );
      })}
    </ol>
  );
}
