import { type ComponentProps, useId } from "react";
import { Input } from "@/components/ui/input";
import { passwordLength } from "@/lib/accounts/person";

export function Field({ label, ...props }: ComponentProps<"input"> & { label: string }) {
  const id = useId();
  return (
    <div className="flex min-w-0 flex-col gap-1.5 sm:grow">
      <label htmlFor={id} className="font-medium text-[13px]">
        {label}
      </label>
      <Input id={id} required {...props} />
    </div>
  );
}

export function NewPasswordField({ label, name }: { label: string; name: string }) {
  return (
    <Field
      label={label}
      name={name}
      type="password"
      autoComplete="new-password"
      minLength={passwordLength.min}
      placeholder={`At least ${passwordLength.min} characters`}
    />
  );
}
