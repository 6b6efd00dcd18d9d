import { defineToolkit } from "@/lib/toolkit/toolkit";
import { askUser } from "./ask-user";

export const questionsToolkit = defineToolkit({
  name: "questions",
  description: "Lets the model ask you instead of guessing.",
  tools: [askUser],
});
