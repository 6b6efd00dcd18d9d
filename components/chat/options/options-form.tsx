"use client";

import { useId } from "react";
import { ErrorNotice } from "@/components/shared/error-notice";
import { useAction } from "@/components/shared/use-action";
import { useSchemas } from "@/components/shared/use-schemas";
import { NativeSelect } from "@/components/ui/native-select";
import { ToolSwitches } from "./tool-switches";
import type { Options } from "./use-options";

type Props = { options: Options; onChange(options: Options): Promise<void> };

const inlineSchema = " inline";

export default function OptionsForm({ options: { answerSchema, switches = {} }, onChange }: Props) {
  const { schemas } = useSchemas();
  const { run, error } = useAction();
  const change = (options: Options) => run(() => onChange(options));
  const id = useId();
  const chosen = typeof answerSchema === "string" ? answerSchema : answerSchema ? inlineSchema : "";

  return (
    <>
      <ErrorNotice error={error} />
      <div className="flex flex-col gap-1.5">
        <label htmlFor={id} className="font-medium text-[13px]">
          Schema for the final answer
        </label>
        <NativeSelect
          id={id}
          autoFocus
          value={chosen}
          onChange={(event) => change({ answerSchema: event.target.value || null })}
        >
          <option value="">None: the tools' own output</option>
          {chosen === inlineSchema && <option value={inlineSchema}>A schema given through the API</option>}
          {schemas.map(({ name }) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </NativeSelect>
        <p className="text-muted-foreground text-xs">
          Filled from the tool results, and checked against them. Save your own on the Extraction page.
        </p>
      </div>
      <ToolSwitches switches={switches} onChange={(next) => change({ switches: next })} />
    </>
  );
}
