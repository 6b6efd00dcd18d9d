/**
 * Does slow `work`, and then `goOn` with its result unless the person has gone elsewhere meanwhile. A click on a link
 * counts as going: on a slow connection the address changes only later, and to change it now would undo the click.
 */
export async function unlessLeft<T>(work: () => Promise<T>, goOn: (result: T) => void): Promise<void> {
  const { pathname } = location;
  let hasFollowedLink = false;
  function onClick({ target, ctrlKey, metaKey, shiftKey }: MouseEvent): void {
    const opensNewTab = ctrlKey || metaKey || shiftKey;
    hasFollowedLink ||= !opensNewTab && target instanceof Element && target.closest("a[href^='/']") !== null;
  }

  document.addEventListener("click", onClick);
  const result = await work().finally(() => document.removeEventListener("click", onClick));
  if (!hasFollowedLink && location.pathname === pathname) goOn(result);
}
