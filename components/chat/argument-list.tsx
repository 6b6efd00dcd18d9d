import type { TurnCall } from "@/lib/agent/turn";
import { isObject } from "@/lib/json/is-object";
import { revealHidden } from "./reveal-hidden";

/** Every argument, in full: nobody should approve what they could not read. */
export function ArgumentList({ call: { input, proposal } }: { call: TurnCall }) {
  const proposed = isObject(proposal.input) ? proposal.input : {};
  const final = isObject(input) ? input : {};
  const names = Object.keys({ ...proposed, ...final });
  if (names.length === 0) return null;

  return (
    <dl className="flex flex-wrap gap-1.5 font-mono text-xs leading-5">
      {names.map((name) => {
        const [before, after] = [show(proposed[name]), show(final[name])];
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
            <dt className="wrap-anywhere text-muted-foreground">{name}</dt>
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

function show(value: unknown): string {
  if (value === undefined) return "";
  return revealHidden(typeof value === "string" && value !== "" ? value : JSON.stringify(value, null, 2));
}
