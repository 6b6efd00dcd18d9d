import { encodeInSlices, isLarge } from "@/lib/json/encode-in-slices";

type Init = { status?: number; headers?: Record<string, string> };

/** `Response.json` for an answer that may hold tools' large results, which would take too long to write at once. */
export async function jsonResponse(value: object, init: Init = {}): Promise<Response> {
  if (!isLarge(value)) return Response.json(value, init);
  const pieces = await encodeInSlices(value);
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      for (const piece of pieces) controller.enqueue(piece);
      controller.close();
    },
  });
  return new Response(body, { ...init, headers: { "content-type": "application/json", ...init.headers } });
}
