import { createContext, Script } from "node:vm";
import { isObject } from "./is-object";

const context = createContext();
const script = new Script("work()");

/**
 * Runs synchronous work, or gives undefined once its time is up. This is no sandbox: `vm` is used for its watchdog,
 * which alone can interrupt a regular expression.
 */
export function withinTime<T>(milliseconds: number, work: () => T): T | undefined {
  context.work = work;
  try {
    return script.runInContext(context, { timeout: milliseconds });
  } catch (error) {
    if (isObject(error) && error.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  } finally {
    context.work = undefined;
  }
}
