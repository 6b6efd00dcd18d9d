import type { ReactNode } from "react";
import { ErrorNotice } from "@/components/shared/error-notice";
import { useAction } from "@/components/shared/use-action";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";

type Props = {
  action: string;
  stacked?: boolean;
  onSubmit(values: Record<string, FormDataEntryValue>): Promise<unknown>;
  children: ReactNode;
};

/** Fields and one button. It is emptied once the action has succeeded, and keeps what was typed if it fails. */
export function ActionForm({ action, stacked, onSubmit, children }: Props) {
  const { run, pending, error } = useAction();
  return (
    <form
      aria-label={action}
      // Sent before the page's script has loaded, a GET would put a password in the address.
      method="post"
      className="flex flex-col gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        const form = event.currentTarget;
        run(() => onSubmit(Object.fromEntries(new FormData(form))).then(() => form.reset()));
      }}
    >
      <div className={cn("flex flex-col", stacked ? "gap-4" : "gap-3 sm:flex-row sm:items-end")}>
        {children}
        <Button type="submit" variant={stacked ? "default" : "outline"} disabled={pending}>
          {action}
        </Button>
      </div>
      <ErrorNotice error={error} />
    </form>
  );
}
