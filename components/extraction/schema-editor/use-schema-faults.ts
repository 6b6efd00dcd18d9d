import { useEffect, useState } from "react";
import { ApiError, api } from "@/components/shared/api";
import { suggestSchema } from "@/lib/extraction/schemas/suggest-schema";
import { type Fault, placeIssues, syntaxFault } from "./locate-faults";

const pauseMs = 300;

/** What is wrong with a schema, checked whenever typing pauses. Undefined until this text has been checked. */
export function useSchemaFaults(text: string): Fault[] | undefined {
  const [checked, setChecked] = useState<{ text: string; faults: Fault[] | undefined }>();
  useEffect(() => {
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const faults = await findFaults(text);
      if (isCurrent) setChecked({ text, faults });
    }, pauseMs);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [text]);
  return checked?.text === text ? checked.faults : undefined;
}

async function findFaults(text: string): Promise<Fault[] | undefined> {
  const fault = syntaxFault(text);
  if (fault) return [fault];
  const suggestion = suggestSchema(JSON.parse(text));
  if (suggestion) return [{ line: 1, message: "This is not a JSON Schema. You probably mean:", suggestion }];
  try {
    await api("/api/schema-checks", { json: { schema: JSON.parse(text) } });
    return [];
  } catch (error) {
    // A server that cannot be reached says nothing about the schema. Saving will report it.
    if (!(error instanceof ApiError) || error.status === 0) return undefined;
    return placeIssues(text, error.issues.length > 0 ? error.issues : [{ pointer: "", message: error.message }]);
  }
}
