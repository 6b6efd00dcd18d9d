import { route } from "@/app/api/route-handler";
import { download } from "@/lib/http/download";
import { jsonList, nestedJson } from "@/lib/json/json-list";

export const GET = route<{ id: string }>(async ({ params: { id }, workspace }) => {
  const conversation = await workspace.agent.get(id);
  const { events, setups } = await workspace.agent.exportTrace(id);
  // Events may hold large results, so they are written one at a time.
  async function* body() {
    yield `{\n  "conversation": ${nestedJson(conversation, 1)},\n  "events": `;
    yield* jsonList(events, 1);
    yield `,\n  "setups": ${nestedJson(setups, 1)}\n}`;
  }
  return download(body(), { name: `${id}.json`, type: "application/json" });
});
