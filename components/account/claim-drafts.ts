const ownerKey = "drafts:owner";

/** A tab's drafts outlive a session, but only for the person who wrote them. True if it threw another's away. */
export function claimDrafts(personId: string | null): boolean {
  try {
    const owner = sessionStorage.getItem(ownerKey);
    const isAnothers = owner !== null && owner !== personId;
    if (isAnothers || personId === null) sessionStorage.clear();
    if (personId !== null) sessionStorage.setItem(ownerKey, personId);
    return isAnothers;
  } catch {
    // Storage is forbidden or full; drafts must not stand between a person and the page.
    return false;
  }
}
