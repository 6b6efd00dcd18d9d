"use client";

import { CircleAlert } from "lucide-react";
import { EmptyState } from "@/components/shared/empty-state";
import { Page } from "@/components/shell/page";
import { Button } from "@/components/ui/button";

export default function PageError({ error }: { error: Error }) {
  const reload = <Button onClick={() => location.reload()}>Reload</Button>;
  const cause =
    error.name === "ChunkLoadError"
      ? "Its code could not be loaded. Check that Countersign is running."
      : `The cause was: ${error.message}`;
  return (
    <Page title="Error">
      <EmptyState icon={CircleAlert} title="This page could not be shown" action={reload}>
        Your work is stored on the server. {cause}
      </EmptyState>
    </Page>
  );
}
