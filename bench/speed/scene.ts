import type { ScriptedModel } from "@/e2e/support/scripted-model";

/** `defer` hands a server back, and stops it when the scene is over. */
export type Scene = { model: ScriptedModel; defer<Server extends { stop(): unknown }>(server: Server): Server };
