"use client";

import { CircleUser, LogOut } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { api } from "@/components/shared/api";
import { ErrorNotice } from "@/components/shared/error-notice";
import { useAction } from "@/components/shared/use-action";
import { currentRowClasses, rowClasses } from "@/components/shell/row-classes";
import { cn } from "@/components/ui/cn";
import { claimDrafts } from "./claim-drafts";
import { useMe } from "./use-me";

async function signOut(): Promise<void> {
  await api("/api/auth/sign-out", { method: "POST" });
  claimDrafts(null);
  // A whole new page load drops everything that was cached in memory.
  location.replace("/sign-in");
}

/** The sidebar's rows for the person. Nothing on a server without accounts. */
export function AccountRows({ onNavigate }: { onNavigate?(): void }) {
  const email = useMe().data?.person.email;
  const current = usePathname() === "/account";
  const { run, pending, error } = useAction();
  if (!email) return null;
  return (
    <>
      <Link
        prefetch={false}
        href="/account"
        onClick={onNavigate}
        aria-label={`Account: ${email}`}
        aria-current={current ? "page" : undefined}
        className={cn(rowClasses, current && currentRowClasses)}
      >
        <CircleUser />
        <span className="truncate">{email}</span>
      </Link>
      <button type="button" className={rowClasses} disabled={pending} onClick={() => run(signOut)}>
        <LogOut />
        Sign out
      </button>
      <ErrorNotice error={error} />
    </>
  );
}
