"use client";

import Image from "next/image";
import { useEffect, useState } from "react";
import { api } from "@/components/shared/api";
import type { Me } from "@/lib/accounts/person";
import { ActionForm } from "./action-form";
import { claimDrafts } from "./claim-drafts";
import { Field } from "./field";
import { returnAddress } from "./return-address";

/** A whole new page load, so that nothing cached for one person is shown to the next. */
async function enter(): Promise<void> {
  const { person } = await api<Me>("/api/me");
  claimDrafts(person.id);
  location.replace(returnAddress(location.href));
}

async function signIn(json: object): Promise<void> {
  await api("/api/auth/sign-in", { json });
  await enter();
}

export function SignInPage() {
  // Someone who is signed in already, or on a server without accounts, goes straight through.
  const [needed, setNeeded] = useState(false);
  useEffect(() => void enter().catch(() => setNeeded(true)), []);

  return (
    <main id="main" className="flex flex-1 overflow-y-auto bg-sidebar p-4">
      {needed && (
        <div className="m-auto flex w-full max-w-88 flex-col gap-5 pb-[10dvh]">
          <div className="flex flex-col items-center gap-3">
            <Image src="/icon.svg" alt="" width={32} height={32} unoptimized />
            <h1 className="font-semibold text-lg tracking-tight">Sign in to Countersign</h1>
          </div>
          <div className="rounded-xl border bg-card p-5 shadow-xs">
            <ActionForm action="Sign in" stacked onSubmit={signIn}>
              <Field label="E-mail address" name="email" type="email" autoComplete="username" autoFocus />
              <Field label="Password" name="password" type="password" autoComplete="current-password" />
            </ActionForm>
          </div>
          <p className="text-balance text-center text-muted-foreground text-xs leading-5">
            No account, or lost your password? Ask whoever runs this server. The first account is made there, with{" "}
            <code className="whitespace-nowrap">npm run user -- add EMAIL</code>.
          </p>
        </div>
      )}
    </main>
  );
}
