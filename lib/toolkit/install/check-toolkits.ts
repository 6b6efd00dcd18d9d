import { AppError } from "@/lib/errors";
import { catalogueToolName, toolNamePattern } from "../tool";
import type { InstalledToolkit } from "./install-toolkit";

/** Finds at the start what would otherwise be a provider's puzzling refusal in the middle of a chat. */
export function checkToolkits(toolkits: InstalledToolkit[]): void {
  const faults: string[] = [];
  const owners = new Map([[catalogueToolName, "Countersign itself"]]);

  for (const [index, toolkit] of toolkits.entries()) {
    if (toolkits.findIndex(({ name }) => name === toolkit.name) < index) {
      faults.push(`Two toolkits are named "${toolkit.name}". Rename one.`);
    }
    for (const { name, description, input } of toolkit.tools()) {
      const subject = `The tool "${name}" of toolkit "${toolkit.name}"`;
      const owner = owners.get(name);
      if (!toolNamePattern.test(name)) {
        faults.push(`${subject} needs a name of up to 64 letters, digits, _ or -, starting with a letter or _.`);
      }
      if (!description?.trim()) faults.push(`${subject} needs a description: the model chooses tools by it.`);
      if (input.fault) faults.push(`${subject} could never be called. ${input.fault}`);
      if (owner)
        faults.push(`${subject} has the same name as a tool of ${owner}. Rename it, or give its toolkit a prefix.`);
      owners.set(name, `toolkit "${toolkit.name}"`);
    }
  }
  if (faults.length > 0) throw new AppError("invalid", faults.join("\n"));
}
