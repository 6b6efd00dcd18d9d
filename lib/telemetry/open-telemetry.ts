import { type Context, ROOT_CONTEXT, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { OTLPTraceExporter } from "@opentelemetry/exporter-trace-otlp-http";
import { resourceFromAttributes } from "@opentelemetry/resources";
import { BatchSpanProcessor, TracerProvider } from "@opentelemetry/sdk-trace";
import type { Config } from "@/lib/config";
import { log, logFault } from "@/lib/log";
import { version } from "@/lib/version";
import type { SpanTree } from "./span-tree";

/** Spans are sent after the fact, with their recorded times, because a turn can wait for days and outlive a process. */
export function openTelemetry(endpoint: string, { OTEL_SERVICE_NAME, OTEL_RESOURCE_ATTRIBUTES }: Config) {
  const exporter = new OTLPTraceExporter({ url: `${endpoint}/v1/traces`, timeoutMillis: 3000 });
  const attributes = readAttributes(OTEL_RESOURCE_ATTRIBUTES);
  const provider = new TracerProvider({
    resource: resourceFromAttributes({
      "service.version": version,
      ...attributes,
      "service.name": OTEL_SERVICE_NAME ?? attributes["service.name"] ?? "countersign",
    }),
    spanProcessors: [new BatchSpanProcessor({ exporter, scheduledDelayMillis: 1000 })],
  });
  const tracer = provider.getTracer("countersign", version);

  function send(tree: SpanTree, parent: Context): void {
    const { name, start, durationMs, attributes, isRemote, errorType, children = [] } = tree;
    const kind = isRemote ? SpanKind.CLIENT : SpanKind.INTERNAL;
    const span = tracer.startSpan(name, { startTime: new Date(start), kind, attributes }, parent);
    if (errorType) span.setStatus({ code: SpanStatusCode.ERROR }).setAttribute("error.type", errorType);
    for (const child of children) send(child, trace.setSpan(parent, span));
    span.end(new Date(start + durationMs));
  }

  return {
    send: (tree: SpanTree) => send(tree, ROOT_CONTEXT),
    close: () => provider.shutdown().catch((error) => logFault("spans_not_sent", error)),
  };
}

/**
 * As OpenTelemetry defines the setting: percent-encoded `key=value` pairs with commas between them, all discarded if
 * one is malformed. It is often set for a whole machine, so it must not stop the start.
 */
function readAttributes(setting = ""): Record<string, string> {
  const pairs = setting.split(",").filter((pair) => pair.trim());
  if (pairs.some((pair) => pair.indexOf("=") < 1)) {
    const reason = "It must be pairs such as team=sales,region=eu.";
    log("warn", "setting_ignored", { setting: "OTEL_RESOURCE_ATTRIBUTES", reason });
    return {};
  }
  const decoded = [...new URLSearchParams(pairs.map((pair) => pair.replace(/[+&]/g, encodeURIComponent)).join("&"))];
  return Object.fromEntries(decoded.map(([key, value]) => [key.trim(), value.trim()]));
}
