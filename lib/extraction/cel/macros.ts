import { asBoolean, type Spend, Undecided, type Value } from "./values";

type Step = (entry: Value) => Value;

/** A call such as `list.all(x, x > 0)`, which evaluates its last arguments once for each entry. */
export type Macro = {
  /** The fewest and the most arguments, counting the list and the name. */
  takes: [number, number];
  isPredicate?: true;
  keepsEntries?: true;
  run(entries: Value[], steps: { first: Step; second: Step | undefined; spend: Spend }): Value;
};

/** Throwing and catching takes about this many times as long as any other step. */
const recoverySteps = 30;

const predicate = (run: Macro["run"]): Macro => ({ takes: [3, 3], isPredicate: true, run });
const passing = (entries: Value[], test: Step) => entries.filter((entry) => asBoolean(test(entry)));

export const macros = new Map<string, Macro>(
  Object.entries({
    all: predicate((entries, { first, spend }) => !anyIs(false, entries, first, spend)),
    exists: predicate((entries, { first, spend }) => anyIs(true, entries, first, spend)),
    exists_one: predicate((entries, { first }) => passing(entries, first).length === 1),
    filter: { takes: [3, 3], keepsEntries: true, run: (entries, { first }) => passing(entries, first) },
    map: {
      takes: [3, 4],
      run: (entries, { first, second }) => (second ? passing(entries, first).map(second) : entries.map(first)),
    },
  } satisfies Record<string, Macro>),
);

/** As in CEL, one operand that settles the answer outweighs others that are undecided, in whichever order. */
export function anyIs<T>(decisive: boolean, operands: T[], evaluate: (operand: T) => Value, spend: Spend): boolean {
  let doubt: Undecided | undefined;
  for (const operand of operands) {
    try {
      if (asBoolean(evaluate(operand)) === decisive) return true;
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      spend(recoverySteps);
      doubt ??= error;
    }
  }
  if (doubt) throw doubt;
  return false;
}
