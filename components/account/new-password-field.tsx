import { passwordLength } from "@/lib/accounts/password-length";
import { Field } from "./field";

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
