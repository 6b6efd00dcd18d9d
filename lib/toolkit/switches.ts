import { z } from "zod";

const byName = z.record(z.string(), z.boolean());

/** What a conversation has switched on or off. Whatever is not named here keeps its default. */
export const switchesSchema = z.strictObject({ toolkits: byName, tools: byName }).partial();

export type Switches = z.infer<typeof switchesSchema>;

type Switchable = { name: string; toolkit: string; onByDefault: boolean };

export function isToolkitOn(switches: Switches, toolkit: { name: string; onByDefault: boolean }): boolean {
  return position(switches.toolkits, toolkit.name) ?? toolkit.onByDefault;
}

export function isToolOn(switches: Switches, { name, toolkit, onByDefault }: Switchable): boolean {
  return isToolkitOn(switches, { name: toolkit, onByDefault }) && (position(switches.tools, name) ?? true);
}

function position(positions: Record<string, boolean> = {}, name: string): boolean | undefined {
  return Object.hasOwn(positions, name) ? positions[name] : undefined;
}
