import { formatCount } from "@/components/shared/format";
import { statusOf, type Turn } from "@/lib/agent/log/turn";

/** Tells a screen reader of each change of state. A failure announces itself, as an alert. */
export function Announcer({ turn }: { turn: Turn | undefined }) {
  const waiting = turn?.calls.filter(({ state }) => state === "proposed").length ?? 0;
  const messages = {
    running: "Working.",
    awaiting_approval: `${formatCount(waiting, "call")} to decide.`,
    idle: turn ? "The turn has ended." : "",
    failed: "",
  };
  return (
    <p role="status" className="sr-only">
      {messages[statusOf(turn)]}
    </p>
  );
}
