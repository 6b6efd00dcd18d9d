import { ChevronRight } from "lucide-react";
import Link from "next/link";
import { formatCount } from "@/components/shared/format";
import { type Extraction, unconfirmedIn } from "@/lib/extraction/extraction";
import { labelOf } from "./field";
import { unconfirmedSentence } from "./provenance";

const partyNames = ["/vendor/name", "/customer/name"];

/** Why each value is unconfirmed. It starts closed, since none of it is a problem. */
export function UnconfirmedList({ extraction }: { extraction: Extraction }) {
  const pointers = unconfirmedIn(extraction);
  if (pointers.length === 0) return null;
  return (
    <div className="flex flex-col gap-1 px-1 text-muted-foreground text-xs leading-5">
      <details className="group">
        <summary className="flex cursor-pointer list-none gap-1 rounded-xs hover:text-foreground">
          <ChevronRight className="mt-[3px] size-3.5 shrink-0 group-open:rotate-90" />
          {formatCount(pointers.length, "value")} found in the text, but not confirmed in that role
        </summary>
        <ul aria-label="Unconfirmed values" className="wrap-anywhere mt-1 pl-4.5">
          {pointers.map((pointer) => (
            <li key={pointer}>
              <code className="mr-1.5 font-medium text-foreground">{labelOf(pointer)}</code>
              {extraction.evidence[pointer]?.note ?? unconfirmedSentence}
            </li>
          ))}
        </ul>
      </details>
      {pointers.some((pointer) => partyNames.includes(pointer)) && (
        <p className="pl-4.5">
          <Link href="/settings#organisation" prefetch={false} className="text-foreground underline underline-offset-2">
            Save your organisation’s names
          </Link>{" "}
          to settle who is who from now on.
        </p>
      )}
    </div>
  );
}
