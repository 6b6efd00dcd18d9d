import { startScriptedModel } from "@/testing/scripted-model";
import { test as base } from "./app";

/** `scripted(script, settings)` starts an app whose model follows the script. `requests` are those that it was sent. */
export const test = base.extend({
  scripted: async ({ launch }, use) => {
    let model;
    await use(async (script, settings) => {
      model = await startScriptedModel(script);
      return { ...(await launch({ ...model.env, ...settings })), requests: model.requests };
    });
    await model?.close();
  },
});
