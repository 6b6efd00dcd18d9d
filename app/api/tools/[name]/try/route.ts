import { prefersAsync } from "@/app/api/conversations/respond";
import { trialBody } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { checkInput } from "@/lib/approvals/decide";
import { AppError } from "@/lib/errors";
import { jsonResponse } from "@/lib/http/json-response";
import { readJson } from "@/lib/http/read-body";

export const POST = route<{ name: string }>(async ({ request, params, runtime: { toolbox }, workspace: { agent } }) => {
  const { input } = await readJson(request, trialBody);
  await toolbox.connected();
  const tool = toolbox.all().find(({ name }) => name === params.name);
  if (!tool) throw new AppError("not_found", `There is no tool named ${params.name}. Its server may be down.`);
  checkInput(tool, input);

  const { id } = await agent.create({ switches: { toolkits: { [tool.toolkit]: true } } });
  try {
    await agent.tryTool(id, tool.name, input);
  } catch (error) {
    await agent.remove(id);
    throw error;
  }
  const conversation = await (prefersAsync(request) ? agent.get(id) : agent.settled(id, request.signal));
  return jsonResponse(conversation, { status: 201, headers: { location: `/api/conversations/${id}` } });
});
