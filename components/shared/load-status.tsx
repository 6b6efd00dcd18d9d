import { RotateCw } from "lucide-react";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/skeleton";
import { isNotFound } from "./api";
import { ErrorNotice } from "./error-notice";

type Props = {
  of: { data: unknown; error: unknown; mutate(): unknown };
  /** The skeleton's size. Without one, nothing is shown while it loads. */
  skeleton?: string;
};

/** What stands in for something that is being fetched: a skeleton, or else why it failed. Never both. */
export function LoadStatus({ of: { data, error, mutate }, skeleton }: Props) {
  if (!error) return data === undefined && skeleton && <Skeleton className={skeleton} />;
  const retry = !isNotFound(error) && (
    <Button variant="outline" size="sm" onClick={() => mutate()}>
      <RotateCw /> Try again
    </Button>
  );
  return <ErrorNotice error={error} action={retry} />;
}
