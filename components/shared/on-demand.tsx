import type { ComponentType } from "react";
import useSWRImmutable from "swr/immutable";
import { LoadStatus } from "./load-status";

type Options<Props> = {
  /** As the start of a sentence: "The schema editor". */
  name: string;
  load(): Promise<{ default: ComponentType<Props> }>;
  /** A plainer version to show meanwhile, in place of a skeleton or an error. */
  fallback?: ComponentType<Props>;
};

/** A component whose code is fetched when it is first shown. With `lazy`, a failure would end the page, for good. */
export function onDemand<Props extends object>({ name, load, fallback: Fallback }: Options<Props>) {
  async function fetchCode() {
    const { default: Component } = await load().catch((cause: unknown) => {
      const mend = "Check that Countersign is running. If it has been updated, reload the page.";
      throw new Error(`${name} could not be loaded. ${mend}`, { cause });
    });
    return { Component };
  }

  // biome-ignore lint/correctness/noComponentHookFactories: like `lazy`, this is called once, at the top of a module.
  return function OnDemand(props: Props) {
    const code = useSWRImmutable(["code", name], fetchCode);
    if (code.data) return <code.data.Component {...props} />;
    return Fallback ? <Fallback {...props} /> : <LoadStatus of={code} skeleton="h-96" />;
  };
}
