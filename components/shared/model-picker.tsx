"use client";

import { NativeSelect } from "@/components/ui/native-select";
import { Skeleton } from "@/components/ui/skeleton";
import { useSettings } from "./use-settings";

type Props = { value: string | undefined; onChange(model: string): void; disabled?: boolean; className?: string };

/** With no value, it shows the server's default. */
export function ModelPicker({ value, onChange, ...props }: Props) {
  const { data: settings, error } = useSettings();
  if (!settings && error)
    return <p className="text-muted-foreground text-xs leading-8">The models could not be loaded.</p>;
  if (!settings) return <Skeleton className="h-8 w-44" />;
  const chosen = value ?? settings.model;
  const listed = settings.models.some(({ id }) => id === chosen);
  return (
    <NativeSelect aria-label="Model" value={chosen} onChange={(event) => onChange(event.target.value)} {...props}>
      {[...settings.models, ...(listed ? [] : [{ id: chosen, label: chosen }])].map(({ id, label }) => (
        <option key={id} value={id}>
          {label}
        </option>
      ))}
    </NativeSelect>
  );
}
