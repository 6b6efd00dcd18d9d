"use client";

import { Plus, Trash2 } from "lucide-react";
import { Fragment, useRef, useState } from "react";
import { ConfirmDialog } from "@/components/shared/confirm-dialog";
import { Button } from "@/components/ui/button";
import { TableHead } from "@/components/ui/table";
import type { Extraction } from "@/lib/extraction/extraction";
import { isObject } from "@/lib/json/value";
import { AddItem } from "./add-item";
import { ProblemNote } from "./annotations";
import { childrenOf, type Field, flatten, labelOf } from "./field";
import { problemsAt } from "./provenance";
import { useChange } from "./use-change";
import { ValueCell } from "./value-button";

export function ListTable({ extraction, list }: { extraction: Extraction; list: Field }) {
  const { correct } = useChange(extraction);
  const addButton = useRef<HTMLButtonElement>(null);
  const [adding, setAdding] = useState(false);
  const [doomed, setDoomed] = useState<string>();

  const name = labelOf(list.pointer);
  const rows = childrenOf(list).map((item) => ({
    item,
    cells: new Map(flatten(item).map((cell) => [cell.pointer.slice(item.pointer.length), cell])),
  }));
  const columns = [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))];

  return (
    <div>
      <div className="flex items-center gap-2 py-1.5 pr-1.5 pl-3">
        <h3 className="wrap-anywhere font-medium">{name}</h3>
        <span className="flex-1 text-muted-foreground text-xs">{rows.length || "none"}</span>
        <Button ref={addButton} variant="ghost" size="sm" aria-label={`Add to ${name}`} onClick={() => setAdding(true)}>
          <Plus />
          Add
        </Button>
      </div>
      <div className="px-3">
        <ProblemNote extraction={extraction} pointer={list.pointer} />
      </div>
      {rows.length > 0 && (
        <div className="scroll-cue relative overflow-x-auto border-t">
          <table aria-label={name} className="w-full text-left">
            <thead>
              <tr>
                {columns.map((column) => (
                  <TableHead key={column}>{labelOf(column)}</TableHead>
                ))}
                <TableHead className="w-0">
                  <span className="sr-only">Remove</span>
                </TableHead>
              </tr>
            </thead>
            <tbody>
              {rows.map(({ item, cells }) => (
                <Fragment key={item.pointer}>
                  <tr className="border-t">
                    {columns.map((column) => {
                      const cell = cells.get(column);
                      return cell ? (
                        <ValueCell key={column} extraction={extraction} field={cell} />
                      ) : (
                        <td key={column} />
                      );
                    })}
                    <td className="py-0.5 pr-1.5 text-right align-top">
                      <Button
                        variant="ghost"
                        size="sm"
                        aria-label={`Remove ${labelOf(item.pointer)}`}
                        onClick={() => setDoomed(item.pointer)}
                      >
                        <Trash2 />
                      </Button>
                    </td>
                  </tr>
                  {isObject(item.value) && problemsAt(extraction, item.pointer) && (
                    <tr>
                      <td colSpan={columns.length + 1} className="px-3">
                        <ProblemNote extraction={extraction} pointer={item.pointer} />
                      </td>
                    </tr>
                  )}
                </Fragment>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {adding && <AddItem list={list} anchor={addButton} onEdit={correct} onClose={() => setAdding(false)} />}
      {doomed && (
        <ConfirmDialog
          title={`Remove ${labelOf(doomed)}?`}
          action="Remove"
          onConfirm={() => correct({ op: "remove", pointer: doomed })}
          onClose={() => setDoomed(undefined)}
        >
          The checks will run again without it.
        </ConfirmDialog>
      )}
    </div>
  );
}
