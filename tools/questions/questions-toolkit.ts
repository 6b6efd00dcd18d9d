import { z } from "zod";
import { defineTool } from "@/lib/toolkit/define-tool";
import { defineToolkit } from "@/lib/toolkit/toolkit";

const askUser = defineTool({
  name: "ask_user",
  description: "Ask the user one question, when you cannot go on without the answer.",
  input: z.strictObject({
    question: z.string().trim().min(1).max(1000),
    choices: z.array(z.string().trim().min(1).max(200)).max(12).optional().describe("Likely answers, to pick from"),
  }),
  output: z.object({ answer: z.string() }),
  lookup: true,
  question: ({ question, choices }) => ({ text: question, choices: [...new Set(choices)] }),
  run(_, { answer }) {
    if (!answer) throw new Error("The question was not answered.");
    return { answer };
  },
});

export const questionsToolkit = defineToolkit({
  name: "questions",
  description: "Lets the model ask you instead of guessing.",
  tools: [askUser],
});
