import { ArrowUpRight, ShieldCheck } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import useSWR from "swr";
import { ExtractionBadge } from "@/components/extraction/extraction-badge";
import { CopyButton } from "@/components/shared/copy-button";
import { DownloadButton } from "@/components/shared/download-button";
import { formatCount } from "@/components/shared/format";
import { JsonView } from "@/components/shared/json-view";
import { StatusBadge } from "@/components/shared/status-badge";
import { Button } from "@/components/ui/button";
import type { Answer } from "@/lib/agent/log/events";
import type { Result } from "@/lib/approvals/call";
import { type Extraction, unconfirmedIn } from "@/lib/extraction/extraction";

export type Checked = NonNullable<Answer["structured"]>;

export function ToolResult({ results }: { results: Result[] }) {
  const outputs = results.map(({ output }) => output);
  const badges = [...new Set(results.map(({ validator }) => validator ?? null))].map((validator) => (
    <ValidatorBadge key={validator} validator={validator} />
  ));
  return <Frame value={outputs.length === 1 ? outputs[0] : outputs} badges={badges} />;
}

/** The record as it stands now. The log has it as it was made, which serves until it is loaded, or if it is deleted. */
export function ExtractionResult({ extraction: made }: { extraction: Checked }) {
  const stored = useSWR<Extraction>(`/api/extractions/${made.id}`).data;
  const { id, status, data, problems, validator } = stored ?? made;
  const corrections = stored?.corrections.length ?? 0;
  const unconfirmed = stored ? unconfirmedIn(stored) : [];
  const badges = (
    <>
      {(status !== "valid" || unconfirmed.length > 0) && (
        <ExtractionBadge status={status} unconfirmed={unconfirmed.length} />
      )}
      {status === "valid" && <ValidatorBadge validator={validator} />}
    </>
  );
  return (
    <Frame value={data} badges={badges}>
      <div className="flex items-start gap-2 border-t py-1.5 pr-1.5 pl-3.5 text-xs">
        <ul className="wrap-anywhere flex flex-1 flex-col gap-1 py-1.5">
          {corrections > 0 && (
            <li className="text-muted-foreground">With your {formatCount(corrections, "correction")}.</li>
          )}
          {problems.length === 0 && <li className="text-muted-foreground">Checked against its source.</li>}
          {problems.map(({ pointer, message }) => (
            <li key={pointer + message}>
              {pointer && <code className="mr-1.5 text-muted-foreground">{pointer}</code>}
              {message}
            </li>
          ))}
          {unconfirmed.length > 0 && (
            <li className="line-clamp-3 text-muted-foreground">
              Unconfirmed: <code>{unconfirmed.join(", ")}</code>
            </li>
          )}
        </ul>
        <Button asChild variant="ghost" size="sm">
          <Link href={`/extract?id=${id}`} prefetch={false}>
            See the evidence <ArrowUpRight />
          </Link>
        </Button>
      </div>
    </Frame>
  );
}

function ValidatorBadge({ validator }: { validator: Checked["validator"] }) {
  if (!validator) return <StatusBadge tone="neutral">Not validated: no schema</StatusBadge>;
  return (
    <StatusBadge tone="success" icon={ShieldCheck}>
      Schema validated by {validator}
    </StatusBadge>
  );
}

function Frame({ value, badges, children }: { value: unknown; badges: ReactNode; children?: ReactNode }) {
  const text = JSON.stringify(value ?? null, null, 2);
  return (
    <section aria-label="Result" className="overflow-hidden rounded-lg border bg-card">
      <div className="flex flex-wrap items-center gap-x-2 py-1.5 pr-1.5 pl-3.5">
        {badges}
        {value !== null && (
          <div className="ml-auto flex">
            <CopyButton text={text} />
            <DownloadButton text={text} filename="result.json" />
          </div>
        )}
      </div>
      {value !== null && <JsonView value={value} className="max-h-128 border-t bg-sidebar px-3.5 py-2.5" />}
      {children}
    </section>
  );
}
