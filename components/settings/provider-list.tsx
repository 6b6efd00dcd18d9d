import { ArrowUpRight } from "lucide-react";
import { type ProviderName, providerNames, providers } from "@/lib/models/providers";

export function ProviderList() {
  return (
    <ul className="divide-y rounded-lg border bg-card text-[13px]">
      {providerNames
        .filter((name) => name !== "offline")
        .map((name) => {
          const { label, key } = providers[name];
          return (
            <li
              key={name}
              className="grid grid-cols-[1fr_auto] gap-x-3 gap-y-1 px-3 py-2 sm:grid-cols-[10rem_1fr_auto]"
            >
              <span className="font-medium">{label}</span>
              <pre className="wrap-anywhere whitespace-pre-wrap text-muted-foreground text-xs leading-5 max-sm:order-last max-sm:col-span-2">
                {linesFor(name)}
              </pre>
              {key && (
                <a
                  href={key.page}
                  target="_blank"
                  rel="noreferrer"
                  aria-label={`Get a key for ${label}`}
                  className="flex h-5 items-center gap-0.5 rounded-sm text-primary text-xs hover:underline"
                >
                  Get a key <ArrowUpRight className="size-3" />
                </a>
              )}
            </li>
          );
        })}
    </ul>
  );
}

function linesFor(name: ProviderName): string {
  const { key, baseUrl } = providers[name];
  if (key) return `${key.name}=…`;
  return baseUrl ? `MODEL=${name}/…` : `MODEL=${name}/…\nMODEL_BASE_URL=http://localhost:8080/v1`;
}
