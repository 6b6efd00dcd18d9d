import { type ReactNode, useState } from "react";
import { ConfirmDialog } from "@/components/shared/confirm-dialog";
import { Button } from "@/components/ui/button";

type Props = { name: string; detail: ReactNode; action: string; warning: string; onRemove?(): Promise<unknown> };

export function RemovableRow({ name, detail, action, warning, onRemove }: Props) {
  const [asking, setAsking] = useState(false);
  return (
    <li className="flex items-center gap-2 px-3 py-2">
      <div className="wrap-anywhere min-w-0 flex-1">
        <p className="font-medium text-[13px]">{name}</p>
        <p className="text-muted-foreground text-xs">{detail}</p>
      </div>
      {onRemove && (
        <Button variant="outline" size="sm" aria-label={`${action} ${name}`} onClick={() => setAsking(true)}>
          {action}
        </Button>
      )}
      {onRemove && asking && (
        <ConfirmDialog
          title={`${action} ${name}?`}
          action={action}
          onConfirm={onRemove}
          onClose={() => setAsking(false)}
        >
          {warning}
        </ConfirmDialog>
      )}
    </li>
  );
}
