import type { Extraction } from "@/lib/extraction/extraction";
import type { Shape } from "@/lib/json/schema/shape";
import { flatten, isList, labelOf } from "./field";
import { ListTable } from "./list-table";
import { ValueCell } from "./value-button";

/** The single values first, then a table for each list. */
export function TableRecord({ extraction, shape }: { extraction: Extraction; shape: Shape }) {
  const fields = flatten({ pointer: "", value: extraction.data, shape });
  const singles = fields.filter((field) => !isList(field));
  return (
    <div className="divide-y text-[13px]">
      {singles.length > 0 && (
        <table aria-label="Fields" className="w-full table-fixed">
          <tbody className="divide-y">
            {singles.map((field) => (
              <tr key={field.pointer}>
                <th
                  scope="row"
                  className="wrap-anywhere w-2/5 px-3 py-1.5 text-left align-top font-normal text-muted-foreground"
                >
                  {labelOf(field.pointer)}
                </th>
                <ValueCell extraction={extraction} field={field} />
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {fields.filter(isList).map((list) => (
        <ListTable key={list.pointer} extraction={extraction} list={list} />
      ))}
    </div>
  );
}
