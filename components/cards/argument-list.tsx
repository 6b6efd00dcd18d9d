import type { ToolCall } from "@/lib/approvals/call";
import { isObject } from "@/lib/json/value";
import { revealHidden } from "./reveal-hidden";

/** Every argument, in full: nobody should approve what they could not read. */
export function ArgumentList({ call: { input, proposal } }: { call: ToolCall }) {
  const [proposed, final] = [argumentsOf(proposal.input), argumentsOf(input)];
  const names = [...new Set([...proposed.keys(), ...final.keys()])];
  if (names.length === 0) return null;

  return (
    <dl className="flex flex-wrap gap-1.5 font-mono text-xs leading-5">
      {names.map((name) => {
        const [before, after] = [show(proposed.get(name)), show(final.get(name))];
        const isBlock = /\n|.{60}/.test(before + after);
        return (
          <div
            key={name}
            className={
              isBlock
                ? "w-full rounded-md bg-muted px-2.5 py-1.5"
                : "flex max-w-full gap-1.5 rounded-md bg-muted px-2 py-0.5"
            }
          >
            <dt className="wrap-anywhere text-muted-foreground">{revealHidden(name)}</dt>
            <dd className="wrap-anywhere min-w-0 whitespace-pre-wrap">
              {before !== after && before && (
                <del className={isBlock ? "block text-muted-foreground" : "mr-1.5 text-muted-foreground"}>{before}</del>
              )}
              {after}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

/** A map, since an argument may be named `constructor`. */
function argumentsOf(input: unknown): Map<string, unknown> {
  return new Map(Object.entries(isObject(input) ? input : {}));
}

function show(value: unknown): string {
  if (value === undefined) return "";
  return revealHidden(typeof value === "string" && value !== "" ? value : JSON.stringify(value, null, 2));
}
