import { defineToolkit } from "@/lib/toolkit/toolkit";
import { getWeather } from "./get-weather";
import type { WeatherUrls } from "./open-meteo";

export function weatherToolkit(urls: WeatherUrls) {
  return defineToolkit({ name: "weather", description: "Current weather by city.", tools: [getWeather(urls)] });
}
