import useSWR from "swr";
import type { SchemaListing } from "@/lib/extraction/schemas/schema-library";

export function useSchemas() {
  const { data, mutate } = useSWR<{ schemas: SchemaListing[] }>("/api/schemas");
  return { schemas: data?.schemas ?? [], reload: mutate };
}
