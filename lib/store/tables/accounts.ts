type Stamped = { id: string; created_at: string; updated_at: string };

/** The first four are the sign-in library's; only the columns that we read or write ourselves are listed. */
export type AccountTables = {
  people: Stamped & { email: string; name: string; email_verified: number; is_admin: number };
  sessions: Stamped & { person_id: string; expires_at: string };
  credentials: Stamped & { person_id: string; provider_id: string; account_id: string; password: string | null };
  verifications: Stamped;
  api_keys: {
    id: string;
    person_id: string;
    /** As JSON. */
    name: string;
    /** Enough of the key for its owner to know it again. */
    hint: string;
    hash: string;
    created_at: string;
  };
  rate_counts: { id: string; count: number; resets_at: string };
  spending: { person_id: string; day: string; usd: number };
};
