/** Other schemes are left alone: a proxy in front may add its own Basic credentials to a browser's requests. */
export function readBearer(request: Request): string | undefined {
  return /^Bearer\b(.*)/i.exec(request.headers.get("authorization") ?? "")?.[1]?.trim();
}
