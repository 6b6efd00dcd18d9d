import type { Extraction } from "@/lib/extraction/extraction";
import { ProblemNote, Tags } from "./annotations";
import type { Field } from "./field";
import { toText } from "./field-text";
import { ValueButton } from "./value-button";

export function ValueCell({ extraction, field }: { extraction: Extraction; field: Field }) {
  return (
    <td className="wrap-break-word max-w-40 px-3 py-1.5 align-top">
      <ValueButton extraction={extraction} field={field}>
        {toText(field.value) || (field.value === "" ? '""' : "null")}
      </ValueButton>
      <Tags extraction={extraction} pointer={field.pointer} />
      <ProblemNote extraction={extraction} pointer={field.pointer} />
    </td>
  );
}
