import { stream } from "@/app/api/conversations/respond";
import { route } from "@/app/api/route-handler";
import { readConversation } from "@/lib/store/conversations";

export const GET = route<{ id: string }>(async ({ request, params: { id }, runtime: { agent, db } }) => {
  // A missing conversation has to be a 404, which is too late to say once the stream has begun.
  await readConversation(db, id);
  return stream({ request, agent, id });
});
