import { SearchX } from "lucide-react";
import Link from "next/link";
import { EmptyState } from "@/components/shared/empty-state";
import { Page } from "@/components/shell/page";
import { Button } from "@/components/ui/button";

export function MissingConversation() {
  const startAnother = (
    <Button asChild variant="outline">
      <Link href="/">Start a new chat</Link>
    </Button>
  );
  return (
    <Page title="Not found">
      <div role="alert" className="flex flex-1">
        <EmptyState icon={SearchX} title="There is no such conversation" action={startAnother}>
          It may have been deleted, or the address may be wrong.
        </EmptyState>
      </div>
    </Page>
  );
}
