"use client";

import { Braces } from "lucide-react";
import { ModelPicker } from "@/components/shared/model-picker";
import { useSchemas } from "@/components/shared/use-schemas";
import { Button } from "@/components/ui/button";
import { NativeSelect } from "@/components/ui/native-select";
import type { RunOptions } from "../use-extraction-run";

type Props = { options: RunOptions; onChange(change: Partial<RunOptions>): void; onOpenEditor(): void };

export function RunOptionsFields({ options, onChange, onOpenEditor }: Props) {
  const { schemas } = useSchemas();
  const names = new Set([...schemas.map(({ name }) => name), options.schema]);
  return (
    <>
      <NativeSelect
        aria-label="Schema"
        className="w-28"
        value={options.schema}
        onChange={(event) => onChange({ schema: event.target.value })}
      >
        {[...names].map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </NativeSelect>
      <Button variant="outline" size="icon" aria-label="Write a schema" title="Write a schema" onClick={onOpenEditor}>
        <Braces />
      </Button>
      <ModelPicker
        className="flex-1 basis-44 sm:max-w-52"
        value={options.model}
        onChange={(model) => onChange({ model })}
      />
      <label
        title="Fail rather than give data that needs review"
        className="flex h-8 items-center gap-1.5 px-1 text-[13px]"
      >
        <input
          type="checkbox"
          className="size-3.5 accent-primary"
          checked={options.strict}
          onChange={(event) => onChange({ strict: event.target.checked })}
        />
        Strict
      </label>
    </>
  );
}
