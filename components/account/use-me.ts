import useSWR from "swr";
import type { Me } from "@/lib/accounts/person";
import { claimDrafts } from "./claim-drafts";

export function useMe() {
  return useSWR<Me>("/api/me", {
    onSuccess({ person }) {
      // Someone else has signed in from another tab, and this one still holds the last person's data.
      if (person.email !== null && claimDrafts(person.id)) location.reload();
    },
  });
}
