import type { RefObject } from "react";
import type { Edit } from "@/lib/json/apply-edit";
import { isObject } from "@/lib/json/value";
import { EditPopover } from "./edit-popover";
import { childrenOf, type Field, isOnly, labelOf } from "./field";

type Props = { list: Field; anchor: RefObject<HTMLElement | null>; onEdit(edit: Edit): Promise<void>; onClose(): void };

/** A form for one more item, with the keys that the schema names or that the last item has. */
export function AddItem({ list, anchor, onEdit, onClose }: Props) {
  const items = Array.isArray(list.value) ? list.value : undefined;
  const index = items?.length ?? 0;
  const shape = list.shape.at(index);
  const last: unknown = items?.at(-1);
  const template = isObject(last) ? last : isOnly(shape, "object") ? {} : undefined;
  const item: Field = { pointer: `${list.pointer}/${index}`, value: template, shape };
  const keys = childrenOf(item);

  function save(values: unknown[]) {
    const value = keys.length > 0 ? Object.fromEntries(keys.map(({ key }, at) => [key, values[at]])) : values[0];
    return onEdit(
      items ? { op: "add", pointer: item.pointer, value } : { op: "add", pointer: list.pointer, value: [value] },
    );
  }

  const fields = (keys.length > 0 ? keys : [item]).map((field) => ({ ...field, value: undefined }));
  return (
    <EditPopover
      title={`Add to ${labelOf(list.pointer)}`}
      anchor={anchor}
      fields={fields}
      onSave={save}
      onClose={onClose}
    />
  );
}
