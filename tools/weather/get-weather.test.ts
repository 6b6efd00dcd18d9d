import { expect, test } from "vitest";
import type { ToolData } from "@/lib/tool-data";
import { callTool } from "../testing/call-tool";
import { type ServiceReply, startService } from "../testing/start-service";
import { getWeather } from "./weather-toolkit";

const places = [
  { name: "Paris", latitude: 48.85, longitude: 2.35, country: "France", country_code: "FR", admin1: "Île-de-France" },
  { name: "Paris", latitude: 33.66, longitude: -95.56, country: "United States", country_code: "US", admin1: "Texas" },
];

function openMeteo({ pathname, searchParams }: URL): ServiceReply {
  if (pathname === "/v1/search") {
    return { body: searchParams.get("name") === "Paris" ? { results: places } : { generationtime_ms: 0.4 } };
  }
  if (pathname !== "/v1/forecast") return { status: 404, body: { error: true, reason: "Not Found" } };
  const temperature_2m = searchParams.get("temperature_unit") === "fahrenheit" ? 50 : 10;
  return { body: { current: { time: "2026-03-13T09:15", temperature_2m, wind_speed_10m: null, weather_code: 63 } } };
}

async function setUp(toolData: ToolData, answer = openMeteo, [forecast, search] = ["", ""]) {
  const service = await startService(answer);
  const tool = getWeather({ WEATHER_URL: service.url + forecast, GEOCODING_URL: service.url + search });
  return { ...service, tool, run: (input: object) => callTool(tool, input, { toolData }) };
}

test("the sample is simulated, the snapshot has no weather, and neither makes a request", async () => {
  const [sample, snapshot] = [await setUp("sample"), await setUp("snapshot")];
  expect(await sample.run({ city: "Oslo" })).toMatchObject({ temperature: 28, unit: "celsius", source: "simulated" });
  expect(await sample.run({ city: "Oslo", unit: "fahrenheit" })).toMatchObject({ temperature: 82 });
  await expect(snapshot.run({ city: "Oslo" })).rejects.toThrow("needs the network");
  expect([...sample.requests, ...snapshot.requests]).toEqual([]);
});

test.each([
  ["", ""],
  ["/v1", "/v1"],
  ["/v1/forecast", "/v1/search"],
])("reads the current weather and credits its source, with settings ending in '%s'", async (forecast, search) => {
  const { run, tool } = await setUp("live", openMeteo, [forecast, search]);
  const output = await run({ city: "Paris", unit: "fahrenheit" });
  expect(output).toMatchObject({ city: "Paris", country: "France", temperature: 50, conditions: "rain" });
  expect(tool.note?.(output)?.link?.href).toBe("https://open-meteo.com/");
});

test.each([
  ["Paris, France", "48.85"],
  ["Paris, ile de france", "48.85"],
  ["Paris, Texas, U.S.A.", "33.66"],
])("tells namesakes apart: %s", async (city, latitude) => {
  const { run, requests } = await setUp("live");
  await run({ city });
  expect(requests.at(-1)?.searchParams.get("latitude")).toBe(latitude);
});

test("never answers with another place's weather", async () => {
  const { run, requests } = await setUp("live");
  await expect(run({ city: "Paris, Peru" })).rejects.toThrow("There is: Paris, Île-de-France, France; Paris, Texas");
  await expect(run({ city: "Nowhere&count=1" })).rejects.toThrow("No place called “Nowhere&count=1”");
  expect(requests.at(-1)?.searchParams.get("name")).toBe("Nowhere&count=1");
});

test.each<[ServiceReply, string]>([
  [{ status: 400, body: { error: true, reason: "Bad latitude" } }, "Open-Meteo answered 400 (Bad latitude)"],
  [{ body: { current: { temperature_2m: "warm" } } }, "Open-Meteo sent a reply that is not valid"],
])("names the service's fault, case %#", async (reply, message) => {
  const { run } = await setUp("live", (url) => (url.pathname === "/v1/forecast" ? reply : openMeteo(url)));
  await expect(run({ city: "Paris" })).rejects.toThrow(message);
});
