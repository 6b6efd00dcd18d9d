/** A response that the browser saves. The name is reduced to characters that are safe in a header. */
export function download(body: BodyInit, { name, type }: { name: string; type: string }): Response {
  const filename = name.replace(/[^\w.-]+/g, "-");
  return new Response(body, {
    headers: { "content-type": type, "content-disposition": `attachment; filename="${filename}"` },
  });
}
