/** Framing is refused because a page that frames ours could trick a person into clicking Approve. */
export function securityHeaders({ dev }: { dev: boolean }): Record<string, string> {
  const policy = [
    "default-src 'self'",
    // Next's static pages start from inline scripts.
    `script-src 'self' 'unsafe-inline'${dev ? " 'unsafe-eval'" : ""}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ];
  return {
    "content-security-policy": policy.join("; "),
    "x-frame-options": "DENY",
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
  };
}
