import { useSWRConfig } from "swr";
import { api } from "@/components/shared/api";
import type { Extraction } from "@/lib/extraction/extraction";
import type { Edit } from "@/lib/json/apply-edit";

/** A person's changes to the extraction on show. Each is refused if the record has changed since it was shown. */
export function useChange({ id, revision }: Extraction) {
  const { mutate } = useSWRConfig();
  const path = `/api/extractions/${id}`;

  async function post(action: string, body: object): Promise<void> {
    try {
      await mutate(path, await api(`${path}/${action}`, { json: { ...body, revision } }), { revalidate: false });
    } catch (error) {
      mutate(path);
      throw error;
    }
  }
  return { correct: (edit: Edit) => post("corrections", edit), accept: () => post("acceptance", {}) };
}
