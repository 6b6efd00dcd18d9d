import { z } from "zod";
import { AppError } from "@/lib/errors";
import { passwordLength } from "./password-length";

/** Returns the address in the one form in which it is stored and compared. */
export function checkEmail(email: string): string {
  const parsed = z.email().max(254).safeParse(email.trim().toLowerCase());
  if (!parsed.success) throw new AppError("invalid", "The e-mail address must look like name@example.com.");
  return parsed.data;
}

export function checkPassword(password: string): string {
  const { min, max } = passwordLength;
  if (password.length >= min && password.length <= max) return password;
  throw new AppError("invalid", `A password must have from ${min} to ${max} characters.`);
}
