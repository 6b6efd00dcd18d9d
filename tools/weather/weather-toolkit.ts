import { z } from "zod";
import { defineTool } from "@/lib/toolkit/define-tool";
import { defineToolkit } from "@/lib/toolkit/toolkit";
import { describeConditions } from "./describe-conditions";
import { findPlace, fullName } from "./find-place";
import { openMeteo, type WeatherUrls } from "./open-meteo";

const unit = z.enum(["celsius", "fahrenheit"]);
const simulated = { celsius: 28, fahrenheit: 82 };

export function getWeather(urls: WeatherUrls) {
  return defineTool({
    name: "get_weather",
    description: "Get the current weather in a city. It gives no forecast.",
    input: z.strictObject({
      city: z.string().trim().min(1).max(200).describe("City, such as Chiang Mai or Paris, France"),
      unit: unit.optional().describe("Temperature unit. Celsius if left out"),
    }),
    output: z.object({
      city: z.string(),
      region: z.string().optional(),
      country: z.string().optional(),
      unit,
      temperature: z.number(),
      conditions: z.string().optional(),
      humidity_percent: z.number().optional(),
      wind_kmh: z.number().optional(),
      local_time: z.string().optional(),
      source: z.enum(["open-meteo", "simulated"]),
    }),
    idempotent: true,
    summary: ({ city, unit }) => `Get the weather in ${city}${unit ? `, in ${unit}` : ""}`,
    note: ({ source, city, region, country }) =>
      source === "simulated"
        ? { text: "Simulated: the sample data gives this weather everywhere.", tone: "info" }
        : {
            text: `Current weather in ${fullName({ name: city, admin1: region, country })}.`,
            tone: "info",
            link: { label: "Weather data by Open-Meteo.com", href: "https://open-meteo.com/" },
          },
    async run({ city, unit = "celsius" }, { conversation, signal }) {
      if (conversation.toolData === "sample") {
        return { city, unit, temperature: simulated[unit], source: "simulated" as const };
      }
      if (conversation.toolData === "snapshot") {
        throw new Error("Weather needs the network, and this conversation uses the packaged snapshot.");
      }

      const service = openMeteo(urls, signal);
      const place = await findPlace(city, service.search);
      const now = await service.current(place, unit);
      return {
        city: place.name,
        region: place.admin1,
        country: place.country,
        unit,
        temperature: now.temperature_2m,
        conditions: describeConditions(now.weather_code),
        humidity_percent: now.relative_humidity_2m ?? undefined,
        wind_kmh: now.wind_speed_10m ?? undefined,
        local_time: now.time,
        source: "open-meteo" as const,
      };
    },
  });
}

export function weatherToolkit(urls: WeatherUrls) {
  return defineToolkit({ name: "weather", description: "Current weather by city.", tools: [getWeather(urls)] });
}
