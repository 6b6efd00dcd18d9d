import type { ReactNode } from "react";
import { JsonView } from "@/components/shared/json-view";
import type { ListedTool } from "@/lib/approvals/list-tools";
import { RuleList } from "./rule-list";

const schemaBox = "max-h-72 rounded-md border bg-background p-2";

export function ToolDetails({ tool }: { tool: ListedTool }) {
  const { renamedFrom, claimsReadOnly, rules, inputSchema, outputSchema } = tool;
  return (
    <dl className="grid grid-cols-1 gap-3 px-3 pt-1 pb-3 text-[13px] sm:grid-cols-2 sm:pl-8">
      {renamedFrom && (
        <Detail label="Renamed" wide>
          Its source calls it <code className="font-mono text-xs">{renamedFrom}</code>, which is taken or is not a name
          that every provider accepts.
        </Detail>
      )}
      {claimsReadOnly && (
        <Detail label="Read-only hint" wide>
          Its source says that it changes nothing. That is not checked, and grants nothing.
        </Detail>
      )}
      {rules.length > 0 && (
        <Detail label="Rules" wide>
          <RuleList rules={rules} />
        </Detail>
      )}
      <Detail label="Input schema">
        <JsonView value={inputSchema} className={schemaBox} />
      </Detail>
      <Detail label="Output schema">
        {outputSchema ? <JsonView value={outputSchema} className={schemaBox} /> : "None. Results are not validated."}
      </Detail>
    </dl>
  );
}

function Detail({ label, wide, children }: { label: string; wide?: boolean; children: ReactNode }) {
  return (
    <div className={wide ? "col-span-full" : undefined}>
      <dt className="mb-1 text-muted-foreground text-xs">{label}</dt>
      <dd className="wrap-anywhere">{children}</dd>
    </div>
  );
}
