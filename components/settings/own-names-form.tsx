"use client";

import { type FormEvent, useState } from "react";
import useSWR from "swr";
import { api } from "@/components/shared/api";
import { ErrorNotice } from "@/components/shared/error-notice";
import { LoadStatus } from "@/components/shared/load-status";
import { StatusBadge } from "@/components/shared/status-badge";
import { useAction } from "@/components/shared/use-action";
import { Button } from "@/components/ui/button";
import { Textarea } from "@/components/ui/textarea";
import { limits } from "@/lib/limits";

const path = "/api/own-names";

type OwnNames = { names: string[] };

export function OwnNamesForm() {
  const stored = useSWR<OwnNames>(path);
  const [typed, setTyped] = useState<string>();
  const [isSaved, setSaved] = useState(false);
  const { run, pending, error } = useAction();
  if (!stored.data) return <LoadStatus of={stored} skeleton="h-28" />;
  const text = typed ?? stored.data.names.join("\n");

  function save(event: FormEvent) {
    event.preventDefault();
    const names = text.split("\n").filter((line) => line.trim());
    run(async () => {
      await stored.mutate(await api<OwnNames>(path, { method: "PUT", json: { names } }), { revalidate: false });
      setTyped(undefined);
      setSaved(true);
    });
  }

  return (
    <form onSubmit={save} className="flex flex-col gap-2">
      <Textarea
        aria-label="Your organisation’s names"
        rows={3}
        placeholder={"Birch Trading Ltd\nBirch & Sons"}
        readOnly={pending}
        value={text}
        onChange={(event) => {
          setTyped(event.target.value);
          setSaved(false);
        }}
      />
      <ErrorNotice error={error} />
      <div className="flex items-center gap-2">
        <p className="flex-1 text-muted-foreground text-xs">One on each line, up to {limits.ownNames}.</p>
        <span role="status">{isSaved && <StatusBadge tone="success">Saved</StatusBadge>}</span>
        <Button type="submit" variant="outline" size="sm" disabled={pending}>
          Save names
        </Button>
      </div>
    </form>
  );
}
