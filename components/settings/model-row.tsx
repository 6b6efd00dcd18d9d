"use client";

import { useState } from "react";
import { api } from "@/components/shared/api";
import { ErrorNotice } from "@/components/shared/error-notice";
import { StatusBadge } from "@/components/shared/status-badge";
import { useAction } from "@/components/shared/use-action";
import { Button } from "@/components/ui/button";
import type { Checkup } from "@/lib/models/doctor/check";
import { CheckList } from "./check-list";
import { DefaultTag } from "./default-tag";

export function ModelRow({ id, label, isDefault }: { id: string; label: string; isDefault: boolean }) {
  const [checkup, setCheckup] = useState<Checkup>();
  const { run, pending, error } = useAction();
  const test = () =>
    run(async () => {
      setCheckup(undefined);
      setCheckup(await api<Checkup>("/api/doctor", { json: { model: id } }));
    });

  return (
    <li aria-label={label} className="px-3 py-2.5">
      <div className="flex items-center gap-3">
        <div className="wrap-anywhere min-w-0 flex-1">
          <p className="font-medium text-[13px]">
            {label} {isDefault && <DefaultTag />}
          </p>
          <code className="text-muted-foreground text-xs">{id}</code>
        </div>
        {pending && <StatusBadge tone="busy">Testing</StatusBadge>}
        <Button variant="outline" size="sm" aria-label={`Test ${label}`} disabled={pending} onClick={test}>
          Test
        </Button>
      </div>
      <ErrorNotice error={error} className="mt-3" />
      <div aria-live="polite">{checkup && <CheckList checks={checkup.checks} />}</div>
    </li>
  );
}
