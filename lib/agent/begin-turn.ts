import { AppError } from "@/lib/errors";
import { supersedeWaitingCalls } from "./call-transitions";
import type { Change } from "./change";
import { toTitle } from "./to-title";

export async function beginTurn(change: Change, message: { text: string; trial?: true }): Promise<void> {
  refuseWhileRunning(change);
  await supersedeWaitingCalls(change, "the user sent a new message instead");
  change.conversation.title ||= toTitle(message.text) || null;
  change.append({ type: "message", ...message });
}

export function refuseWhileRunning({ conversation }: Change): void {
  if (conversation.status !== "running") return;
  throw new AppError("conflict", "A turn is still running. Wait for it to finish, or stop it.");
}
