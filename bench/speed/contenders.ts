import { field, post } from "./post";
import { conversionRequest } from "./start-model";

export type Contender = {
  /** A new chat, a streamed proposal, its approval, and the streamed answer. Each is checked. */
  round(): Promise<void>;
  /** Milliseconds from a message to the model's first streamed text. */
  firstOutput(): Promise<number>;
};

const textMark = '"text-delta"';
const resultMark = '"converted":3500';

export function countersign(origin: string) {
  const create = async () =>
    `${origin}/api/conversations/${field(await post(`${origin}/api/conversations`, {}), "id")}`;
  const say = async (url: string, text = "Hello") => (await post(`${url}/messages`, { text }, textMark)).markMs;

  async function propose(url: string): Promise<string> {
    const proposal = await post(`${url}/messages`, { text: conversionRequest }, "tool-approval-request");
    return `${url}/calls/${field(proposal, "toolCallId")}/decision`;
  }

  async function convert(url: string): Promise<void> {
    const answer = await post(await propose(url), { decision: "approve" }, resultMark);
    field(answer, "delta");
  }

  return {
    create,
    say,
    convert,
    round: async () => convert(await create()),
    firstOutput: async () => say(await create()),
  };
}

export function baseline(origin: string): Contender {
  const url = `${origin}/api/chat`;
  const user = (text: string) => ({ id: "1", role: "user", parts: [{ type: "text", text }] });
  return {
    async round() {
      const proposal = await post(url, { messages: [user(conversionRequest)] }, "tool-approval-request");
      const call = {
        type: "tool-convert",
        toolCallId: field(proposal, "toolCallId"),
        state: "approval-responded",
        input: { amount: 100, base: "USD", quote: "THB" },
        approval: { id: field(proposal, "approvalId"), approved: true },
      };
      const messages = [user(conversionRequest), { id: "2", role: "assistant", parts: [call] }];
      field(await post(url, { messages }, resultMark), "delta");
    },
    firstOutput: async () => (await post(url, { messages: [user("Hello")] }, textMark)).markMs,
  };
}

/** The model with nothing in front of it, which no app can beat. */
export function direct(modelUrl: string): Contender {
  const ask = (role: string, content: string, mark: string) =>
    post(`${modelUrl}/chat/completions`, { stream: true, messages: [{ role, content }] }, mark);
  return {
    async round() {
      await ask("user", conversionRequest, "tool_calls");
      await ask("tool", "{}", "3,500");
    },
    firstOutput: async () => (await ask("user", "Hello", '"content"')).markMs,
  };
}
