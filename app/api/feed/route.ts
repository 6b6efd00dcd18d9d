import { route } from "@/app/api/route-handler";
import { eventStreamHeaders, toEventStream } from "@/lib/http/event-stream";

export const GET = route(async ({ request, person, runtime: { feed, accounts } }) => {
  feed.admit(person.id);
  const checkAccess = () => accounts.identify(request);
  const body = toEventStream((signal) => feed.follow({ owner: person.id, signal, checkAccess }));
  return new Response(body, { headers: eventStreamHeaders });
});
