// Some rules follow a model wherever it is served, so they go by its name and not by its provider.

export const isClaude = (name: string) => /claude/i.test(name);

/** An alias such as `gemini-flash-latest` names no version, and stands for the newest. */
export const isGemini3OrLater = (name: string) => /\bgemini-(?![12]\.)/i.test(name);

export const isOpenAiReasoner = (name: string) => /(^|\/)(o\d|gpt-[5-9])/i.test(name);

/** OpenAI's reasoning models and Claude 5 refuse a temperature, and Gemini 3 may loop on a low one. */
export function takesTemperature(name: string): boolean {
  return !isOpenAiReasoner(name) && !isGemini3OrLater(name) && !/claude-[a-z]+-[5-9]/i.test(name);
}
