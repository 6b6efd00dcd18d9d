import { logFault } from "@/lib/log";
import { createPacer } from "@/lib/pool/slices";

const chunkCharacters = 64_000;

/**
 * A response that the browser saves. The name is reduced to characters that are safe in a header. A body in pieces is
 * made only as fast as the client reads it.
 */
export function download(body: BodyInit | AsyncIterable<string>, { name, type }: { name: string; type: string }) {
  const filename = name.replace(/[^\w.-]+/g, "-");
  const isInPieces = typeof body === "object" && Symbol.asyncIterator in body && !(body instanceof ReadableStream);
  return new Response(isInPieces ? toStream(body) : (body as BodyInit), {
    headers: { "content-type": type, "content-disposition": `attachment; filename="${filename}"` },
  });
}

function toStream(body: AsyncIterable<string>): ReadableStream<Uint8Array> {
  const pieces = body[Symbol.asyncIterator]();
  const pace = createPacer();
  return new ReadableStream({
    async pull(controller) {
      let [chunk, isLast] = ["", false];
      while (!isLast && chunk.length < chunkCharacters) {
        await pace();
        // A fault breaks the connection, so that half a file is never taken for the whole.
        const { value = "", done = false } = await pieces.next().catch((error) => {
          logFault("download_failed", error);
          throw error;
        });
        [chunk, isLast] = [chunk + value, done];
      }
      controller.enqueue(Buffer.from(chunk));
      if (isLast) controller.close();
    },
    cancel: async () => void (await pieces.return?.()),
  });
}
