import { isCheckout } from "./root.mjs";

/** Messages name commands as a checkout has them, so an installed copy rewords them. */
export function fail(reason) {
  const reword = typeof reason === "string" && !isCheckout;
  console.error(reword ? reason.replace(/npm (?:run ([\w-]+)(?: --(?= ))?|(start))/g, "countersign $1$2") : reason);
  process.exit(1);
}
