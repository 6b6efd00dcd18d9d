import { type Context, ROOT_CONTEXT, SpanStatusCode, trace } from "@opentelemetry/api";
import { OTLPTraceExporter } from "@opentelemetry/exporter-trace-otlp-http";
import { resourceFromAttributes } from "@opentelemetry/resources";
import { BatchSpanProcessor, TracerProvider } from "@opentelemetry/sdk-trace";
import { logFault } from "@/lib/log";
import type { SpanTree } from "./span-tree";

/** Spans are sent after the fact, with their recorded times, because a turn can wait for days and outlive a process. */
export function openTelemetry(endpoint: string) {
  const exporter = new OTLPTraceExporter({ url: `${endpoint}/v1/traces`, timeoutMillis: 3000 });
  const provider = new TracerProvider({
    resource: resourceFromAttributes({ "service.name": "countersign" }),
    spanProcessors: [new BatchSpanProcessor({ exporter, scheduledDelayMillis: 1000 })],
  });
  const tracer = provider.getTracer("countersign");

  function send({ name, start, durationMs, attributes, failed, children = [] }: SpanTree, parent: Context): void {
    const span = tracer.startSpan(name, { startTime: new Date(start), attributes }, parent);
    if (failed) span.setStatus({ code: SpanStatusCode.ERROR });
    for (const child of children) send(child, trace.setSpan(parent, span));
    span.end(new Date(start + durationMs));
  }

  return {
    send: (tree: SpanTree) => send(tree, ROOT_CONTEXT),
    close: () => provider.shutdown().catch((error) => logFault("spans_not_sent", error)),
  };
}
