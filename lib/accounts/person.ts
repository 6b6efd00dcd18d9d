export type Person = { id: string; email: string | null; isAdmin: boolean };

/** Whoever sits at a server without accounts. The first administrator is given this id, and so keeps what it stored. */
export const localPerson: Person = { id: "local", email: null, isAdmin: true };

/** `allowance` is null on a server without accounts. */
export type Me = { person: Person; allowance: { spentTodayUsd: number; dailyCapUsd: number } | null };

export const passwordLength = { min: 10, max: 128 } as const;
