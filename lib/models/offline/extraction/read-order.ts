export function readOrder(text: string) {
  const total = /\btotal:? \$?(\d+(?:\.\d+)?)/i.exec(text)?.[1];
  return {
    order_id: /\border #?([A-Z-]{0,9}\d+)/i.exec(text)?.[1] ?? null,
    customer: { name: /\bby (\p{Lu}\p{L}+ \p{Lu}\p{L}+)/u.exec(text)?.[1] ?? null, email: null },
    items: [...text.matchAll(/\b(\d{1,9})x ([\p{L} ]{1,80}) \(\$(\d+(?:\.\d+)?)/gu)].map(([, qty, name, price]) => ({
      sku: null,
      name,
      qty: Number(qty),
      price: Number(price),
    })),
    total: total ? Number(total) : null,
    currency: text.includes("$") ? "USD" : null,
  };
}
