import { leaves } from "@/lib/json/pointer";
import type { OpenApiSource } from "../config/tools-config-schema";
import { type BuiltBody, buildBody } from "./build-body";
import type { Operation, Parameter } from "./read-operation";
import { percentEncode, toPairs, toSegment, toText } from "./serialise";

export type ApiRequest = { url: URL; method: string; headers: Headers; body?: BuiltBody["content"] };

type Given = { parameter: Parameter; value: unknown };

/** What countersign.json sets is put in last, so that no argument can replace it. */
export function buildRequest(source: OpenApiSource, operation: Operation, input: Record<string, unknown>): ApiRequest {
  const given = (place: string): Given[] =>
    operation.parameters
      .filter((one) => one.place === place && Object.hasOwn(input, one.argument) && input[one.argument] !== null)
      .map((parameter) => ({ parameter, value: input[parameter.argument] }));

  const base = new URL(source.baseUrl);
  const url = new URL(base);
  const path = operation.path.replace(/#.*/, "").replace(/\{([^}]+)\}/g, (_, name) => {
    const found = given("path").find(({ parameter }) => parameter.name === name);
    return toPathStep(name, found);
  });
  url.pathname = base.pathname.replace(/\/$/, "") + path;
  if (!isUnder(base, url)) throw new Error(`The path ${operation.path} leads out of the base URL. Nothing was sent.`);

  const pairs = given("query")
    .flatMap(({ parameter, value }) => toPairs(parameter, value))
    .filter(([key]) => !base.searchParams.has(decodeURIComponent(key)));
  url.search = [base.search.slice(1), ...pairs.map((pair) => pair.join("="))].filter(Boolean).join("&");

  const headers = new Headers({ accept: "application/json, */*;q=0.5" });
  for (const { parameter, value } of given("header")) {
    const text = toSegment(parameter, value, String);
    if (/[^\t -~]/.test(text)) throw new Error(`${parameter.argument} must be one line of ASCII. Nothing was sent.`);
    headers.set(parameter.name, text);
  }
  const body = operation.body && input.body !== undefined ? buildBody(operation.body, input.body) : undefined;
  if (body) headers.set("content-type", body.contentType);
  for (const [name, value] of Object.entries(source.headers ?? {})) headers.set(name, value);
  return { url, method: operation.method, headers, body: body?.content };
}

export function isUnder(base: URL, url: URL): boolean {
  return url.origin === base.origin && `${url.pathname}/`.startsWith(base.pathname.replace(/\/?$/, "/"));
}

/** Encoding is not enough: URLs resolve an encoded `..`, and some servers decode a slash before they route. */
function toPathStep(name: string, given: Given | undefined): string {
  const step = given ? toSegment(given.parameter, given.value, percentEncode) : "";
  const texts = [decodeURIComponent(step), ...leaves(given?.value).map(({ value }) => toText(value))];
  if (step === "" || texts.some((text) => /(^|[/\\])(\.|%2e){1,2}([/\\;]|$)/i.test(text))) {
    throw new Error(
      `${name} is part of the path, and cannot be empty or hold "." or ".." as a step. Nothing was sent.`,
    );
  }
  return step;
}
