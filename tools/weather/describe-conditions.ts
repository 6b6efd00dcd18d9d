const wmoCodes: [description: string, codes: number[]][] = [
  ["clear", [0]],
  ["mainly clear", [1]],
  ["partly cloudy", [2]],
  ["overcast", [3]],
  ["fog", [45, 48]],
  ["drizzle", [51, 53, 55]],
  ["freezing drizzle", [56, 57]],
  ["light rain", [61]],
  ["rain", [63]],
  ["heavy rain", [65]],
  ["freezing rain", [66, 67]],
  ["light snow", [71]],
  ["snow", [73]],
  ["heavy snow", [75]],
  ["snow grains", [77]],
  ["rain showers", [80, 81, 82]],
  ["snow showers", [85, 86]],
  ["thunderstorm", [95]],
  ["thunderstorm with hail", [96, 99]],
];

export function describeConditions(wmoCode: number | null | undefined): string | undefined {
  return wmoCodes.find(([, codes]) => codes.some((code) => code === wmoCode))?.[0];
}
