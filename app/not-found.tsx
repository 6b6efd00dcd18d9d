import { SearchX } from "lucide-react";
import { EmptyState } from "@/components/shared/empty-state";
import { Page } from "@/components/shell/page";

export default function NotFound() {
  return (
    <Page title="Not found">
      <EmptyState icon={SearchX} title="There is no such page">
        Check the address, or choose a page from the menu.
      </EmptyState>
    </Page>
  );
}
