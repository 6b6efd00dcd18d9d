import { z } from "zod";
import type { Weather } from "../request";
import { consult } from "./consult";
import type { Desk, Progress } from "./progress";
import { plain } from "./wording";

const output = z.object({
  city: z.string(),
  country: z.string().optional(),
  unit: z.enum(["celsius", "fahrenheit"]),
  temperature: z.number(),
  conditions: z.string().optional(),
  source: z.string().optional(),
});

export function getWeather(request: Weather, desk: Desk): Progress {
  const { city, unit, when } = request;
  if (when) {
    return {
      state: "asking",
      text: `I can only get the weather as it is now, not “${plain(when)}”. Shall I get that?`,
      request,
    };
  }
  if (!city) return { state: "asking", text: "Which city do you want the weather for?", request };

  const input = { city, ...(unit && { unit }) };
  const answer = consult(desk, { tool: "get_weather", input, output, purpose: `get the weather in ${plain(city)}` });
  if (answer.state !== "answered") return answer;

  const now = answer.output;
  const place = plain(now.country ? `${now.city}, ${now.country}` : now.city);
  const conditions = now.conditions ? ` (${plain(now.conditions.toLowerCase())})` : "";
  const origin = now.source === "simulated" ? " This is simulated weather." : "";
  const temperature = `${now.temperature} °${now.unit === "celsius" ? "C" : "F"}`;
  return {
    state: "done",
    text: `${answer.preface}It is **${temperature}** in ${place}${conditions}.${origin}`,
    request: { kind: "weather", city: String(answer.input.city), unit: answer.input.unit ? now.unit : undefined },
    result: { value: now.temperature },
  };
}
