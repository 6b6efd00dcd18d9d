/** Where to go after signing in. Anyone can write a link to the sign-in page, so only this site's own pages count. */
export function returnAddress(signInAddress: string): string {
  const { origin, pathname, searchParams } = new URL(signInAddress);
  try {
    const next = new URL(searchParams.get("next") ?? "/", origin);
    const isOwnPage = next.href.startsWith(`${origin}/`) && next.pathname !== pathname;
    // Whole, because a path alone that starts with two slashes would be read as another site.
    if (isOwnPage) return next.href;
  } catch {
    // Not an address at all.
  }
  return `${origin}/`;
}
