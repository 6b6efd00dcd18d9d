import { z } from "zod";
import type { Config } from "@/lib/config";
import { fetchJson } from "../fetch-json";

export type WeatherUrls = Pick<Config, "WEATHER_URL" | "GEOCODING_URL">;

const service = "Open-Meteo";
const timeoutMs = 5000;

const place = z.object({
  name: z.string(),
  latitude: z.number().min(-90).max(90),
  longitude: z.number().min(-180).max(180),
  country: z.string().optional(),
  country_code: z.string().optional(),
  admin1: z.string().optional(),
});

export type Place = z.infer<typeof place>;

// With no match, the reply has no `results` at all.
const searchReply = z.object({ results: z.array(place).default([]) });

const forecastReply = z.object({
  current: z.object({
    time: z.string().optional(),
    temperature_2m: z.number(),
    relative_humidity_2m: z.number().nullish(),
    wind_speed_10m: z.number().nullish(),
    weather_code: z.number().nullish(),
  }),
});

export function openMeteo({ WEATHER_URL, GEOCODING_URL }: WeatherUrls, signal: AbortSignal) {
  return {
    async search(name: string): Promise<Place[]> {
      const url = endpoint(GEOCODING_URL, "search", { name, count: "20", language: "en" });
      return (await fetchJson({ service, url, schema: searchReply, timeoutMs, signal })).results;
    },

    async current({ latitude, longitude }: Place, unit: string) {
      const url = endpoint(WEATHER_URL, "forecast", {
        latitude: String(latitude),
        longitude: String(longitude),
        current: "temperature_2m,relative_humidity_2m,wind_speed_10m,weather_code",
        temperature_unit: unit,
        timezone: "auto",
      });
      return (await fetchJson({ service, url, schema: forecastReply, timeoutMs, signal })).current;
    },
  };
}

/** The setting may be the server's origin or the whole endpoint. */
function endpoint(setting: string, name: string, parameters: Record<string, string>): URL {
  const url = new URL(setting);
  url.pathname = `${url.pathname.replace(/(\/v1(\/\w+)?)?\/?$/, "")}/v1/${name}`;
  for (const [key, value] of Object.entries(parameters)) url.searchParams.set(key, value);
  return url;
}
