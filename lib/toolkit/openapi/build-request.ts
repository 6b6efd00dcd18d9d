import { isObject } from "@/lib/json/value";
import type { OpenApiSource } from "../config/tools-config-schema";
import type { Operation, Parameter } from "./read-operation";

export type ApiRequest = { url: URL; method: string; headers: Headers; body?: string | URLSearchParams | FormData };

const separators: Record<string, string> = { spaceDelimited: " ", pipeDelimited: "|" };

/** What countersign.json sets is put in last, so that no argument can replace it. */
export function buildRequest(source: OpenApiSource, operation: Operation, input: Record<string, unknown>): ApiRequest {
  const given = (place: string) =>
    operation.parameters
      .filter((one) => one.place === place && Object.hasOwn(input, one.argument) && input[one.argument] !== null)
      .map((parameter) => ({ parameter, value: input[parameter.argument] }));

  const base = new URL(source.baseUrl);
  const url = new URL(base);
  const path = operation.path.replace(/#.*/, "").replace(/\{([^}]+)\}/g, (_, name) => {
    const found = given("path").find(({ parameter }) => parameter.name === name);
    return toSegment(name, found ? joined(found.parameter, found.value) : "");
  });
  url.pathname = base.pathname.replace(/\/$/, "") + path;
  if (!isUnder(base, url)) throw new Error(`The path ${operation.path} leads out of the base URL. Nothing was sent.`);
  for (const [key, text] of given("query").flatMap(({ parameter, value }) => toPairs(parameter, value))) {
    if (!base.searchParams.has(key)) url.searchParams.append(key, text);
  }

  const headers = new Headers({ accept: "application/json, */*;q=0.5" });
  for (const { parameter, value } of given("header")) {
    const text = joined(parameter, value);
    if (/[^\t -~]/.test(text)) throw new Error(`${parameter.argument} must be one line of ASCII. Nothing was sent.`);
    headers.set(parameter.name, text);
  }
  const { bodyType, method } = operation;
  const body = bodyType && input.body !== undefined ? toBody(bodyType, input.body) : undefined;
  if (bodyType && typeof body === "string") headers.set("content-type", bodyType);
  for (const [name, value] of Object.entries(source.headers ?? {})) headers.set(name, value);
  return { url, method, headers, body };
}

export function isUnder(base: URL, url: URL): boolean {
  return url.origin === base.origin && `${url.pathname}/`.startsWith(base.pathname.replace(/\/?$/, "/"));
}

/** Encoding is not enough: URLs resolve an encoded `..`, and some servers decode a slash before they route. */
function toSegment(name: string, text: string): string {
  if (text === "" || /(^|[/\\])(\.|%2e){1,2}([/\\;]|$)/i.test(text)) {
    throw new Error(
      `${name} is part of the path, and cannot be empty or hold "." or ".." as a step. Nothing was sent.`,
    );
  }
  return encodeURIComponent(text.toWellFormed());
}

function toText(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

function joined({ style, explode }: Pick<Parameter, "style" | "explode">, value: unknown): string {
  if (style === "json") return JSON.stringify(value);
  const parts = isObject(value)
    ? Object.entries(value).map(([key, child]) => `${key}${explode ? "=" : ","}${toText(child)}`)
    : [value].flat().map(toText);
  return parts.join(separators[style] ?? ",");
}

function toPairs({ name, style, explode }: Omit<Parameter, "argument" | "place">, value: unknown): [string, string][] {
  if (style === "json" || (!explode && style !== "deepObject")) return [[name, joined({ style, explode }, value)]];
  if (!isObject(value)) return [value].flat().map((item) => [name, toText(item)]);
  return Object.entries(value).flatMap(([key, child]) =>
    toPairs({ name: style === "deepObject" ? `${name}[${key}]` : key, style, explode }, child),
  );
}

function toBody(type: string, value: unknown): ApiRequest["body"] {
  if (type.includes("json")) return JSON.stringify(value);
  if (!type.includes("form-")) return toText(value);
  const form = type.startsWith("multipart/") ? new FormData() : new URLSearchParams();
  for (const [name, child] of Object.entries(isObject(value) ? value : {})) {
    for (const item of [child ?? []].flat()) form.append(name, toText(item));
  }
  return form;
}
