import { LoaderCircle } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { ApiError, api } from "@/components/shared/api";
import { ErrorNotice } from "@/components/shared/error-notice";
import { ModelPicker } from "@/components/shared/model-picker";
import { useAction } from "@/components/shared/use-action";
import { useSchemas } from "@/components/shared/use-schemas";
import { Button } from "@/components/ui/button";
import { NativeSelect } from "@/components/ui/native-select";
import type { Batch } from "@/lib/batches/batch";
import { ChosenFiles, withoutRepeats } from "./chosen-files";
import { DropZone } from "./drop-zone";

export function NewBatch() {
  const router = useRouter();
  const { schemas } = useSchemas();
  const [files, setFiles] = useState<File[]>([]);
  const [schema, setSchema] = useState("order");
  const [model, setModel] = useState<string>();
  const [column, setColumn] = useState<{ choices: string[]; chosen: string }>();
  const { run, pending, error, clear } = useAction();

  function changeFiles(next: File[]) {
    setFiles(withoutRepeats(next));
    setColumn(undefined);
    clear();
  }

  async function start() {
    const body = new FormData();
    for (const file of files) body.append("files", file);
    for (const [name, value] of Object.entries({ schema, model, column: column?.chosen })) body.set(name, value ?? "");
    try {
      const { id } = await api<Batch>("/api/batches", { method: "POST", body });
      router.push(`/batches?id=${id}`);
    } catch (fault) {
      const issues = fault instanceof ApiError ? fault.issues : [];
      const choices = issues.filter(({ pointer }) => pointer === "/column").map(({ message }) => message);
      if (choices[0] === undefined) throw fault;
      setColumn({ choices, chosen: choices[0] });
    }
  }

  return (
    <div className="flex flex-col gap-3">
      <DropZone onFiles={(added) => changeFiles([...files, ...added])} />
      <ChosenFiles files={files} onChange={changeFiles} />
      <div aria-live="polite" className="empty:hidden">
        {column && (
          <div className="flex flex-wrap items-center justify-between gap-2 rounded-lg border border-warning/30 bg-warning/5 px-3 py-2 text-[13px]">
            Which column holds the text? Choose it, then start again.
            <NativeSelect
              aria-label="Text column"
              className="max-w-56"
              value={column.chosen}
              onChange={({ target }) => setColumn({ ...column, chosen: target.value })}
            >
              {column.choices.map((choice) => (
                <option key={choice} value={choice}>
                  {choice}
                </option>
              ))}
            </NativeSelect>
          </div>
        )}
      </div>
      <ErrorNotice error={error} />
      <div className="flex flex-wrap items-center gap-2">
        <NativeSelect
          aria-label="Schema"
          className="max-w-48"
          value={schema}
          onChange={({ target }) => setSchema(target.value)}
        >
          {(schemas.length > 0 ? schemas : [{ name: schema }]).map(({ name }) => (
            <option key={name} value={name}>
              Schema: {name}
            </option>
          ))}
        </NativeSelect>
        <ModelPicker value={model} onChange={setModel} className="flex-1 sm:flex-none" />
        <Button
          className="w-full sm:ml-auto sm:w-auto"
          disabled={files.length === 0 || pending}
          onClick={() => run(start)}
        >
          {pending && <LoaderCircle className="motion-safe:animate-spin" />}
          {pending ? "Reading files" : "Start batch"}
        </Button>
      </div>
    </div>
  );
}
