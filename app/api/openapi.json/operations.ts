import { z } from "zod";
import * as request from "@/app/api/request-schemas";
import { conversationRequestSchema } from "@/lib/agent/conversations";
import { decisionRequestSchema } from "@/lib/approvals/decide";
import type { responseSchemas } from "./response-schemas";

export type Operation = {
  id: string;
  summary: string;
  query?: z.ZodObject;
  body?: z.ZodType;
  /** The fields of a multipart form, if it takes one. */
  form?: z.ZodObject;
  /** It also takes a file's bytes as the body. */
  takesFile?: true;
  /** The default is 200. */
  status?: 201 | 204;
  /** The JSON answer's schema, where its shape is promised. */
  answer?: keyof typeof responseSchemas;
  /** Media types of the answer. The default is JSON alone. */
  types?: string[];
  /** With `Prefer: respond-async` it answers 202 and the events stored so far. */
  mayAnswerEarly?: true;
  /** Needs no sign-in. */
  open?: true;
};

const [json, csv, stream] = ["application/json", "text/csv", "text/event-stream"];
const turn: Partial<Operation> = { answer: "Conversation", types: [json, stream], mayAnswerEarly: true };

/** Every route, by its method and its path under /api. */
export const operations: Record<string, Operation> = {
  "GET /health": { id: "getHealth", summary: "Check that the store can be written to", answer: "Health", open: true },
  "GET /settings": { id: "getSettings", summary: "List the models and data sources on offer" },
  "POST /doctor": { id: "checkModel", summary: "Test a model with a few tiny requests", body: request.doctorBody },
  "GET /openapi.json": { id: "getOpenApi", summary: "Get this document" },
  "GET /feed": { id: "followFeed", summary: "Hear of each change to what is yours", types: [stream] },

  "GET /conversations": { id: "listConversations", summary: "List conversations", query: request.conversationsQuery },
  "POST /conversations": {
    id: "createConversation",
    summary: "Start a conversation",
    body: conversationRequestSchema,
    status: 201,
    answer: "Conversation",
  },
  "GET /conversations/{id}": { id: "getConversation", summary: "Get a conversation", answer: "Conversation" },
  "PATCH /conversations/{id}": {
    id: "updateConversation",
    summary: "Change its title or options",
    body: conversationRequestSchema,
    answer: "Conversation",
  },
  "DELETE /conversations/{id}": { id: "deleteConversation", summary: "Delete a conversation", status: 204 },
  "POST /conversations/{id}/messages": {
    id: "sendMessage",
    summary: "Send a message, superseding any calls that wait",
    body: request.messageBody,
    ...turn,
  },
  "POST /conversations/{id}/calls/{callId}/decision": {
    id: "decideCall",
    summary: "Approve a call, as it is or edited, or reject it",
    body: decisionRequestSchema,
    ...turn,
  },
  "POST /conversations/{id}/calls/{callId}/again": {
    id: "proposeAgain",
    summary: "Put an interrupted call on a new card",
    ...turn,
  },
  "POST /conversations/{id}/stop": { id: "stopTurn", summary: "Stop the turn", ...turn },
  "POST /conversations/{id}/retry": { id: "retryTurn", summary: "Go on with a failed turn", ...turn },
  "GET /conversations/{id}/stream": { id: "followTurn", summary: "Join the latest turn", types: [stream] },
  "GET /conversations/{id}/events": {
    id: "listEvents",
    summary: "Get the trace",
    query: request.eventsQuery,
    answer: "Events",
  },
  "GET /conversations/{id}/events/{seq}/request": { id: "getModelRequest", summary: "Get what a model was sent" },
  "GET /conversations/{id}/export": { id: "exportConversation", summary: "Download the whole trace" },
  "GET /activity": { id: "getActivity", summary: "Get recent decisions, and figures by tool" },

  "GET /tools": { id: "listTools", summary: "List the tools, with their health and policy" },
  "POST /tools/{name}/try": {
    id: "tryTool",
    summary: "Propose a call yourself, in a new conversation",
    body: request.trialBody,
    status: 201,
    answer: "Conversation",
  },
  "GET /permissions": { id: "listPermissions", summary: "List what is always allowed" },
  "DELETE /permissions/{id}": { id: "revokePermission", summary: "Revoke a standing permission", status: 204 },

  "GET /extractions": { id: "listExtractions", summary: "List extractions", query: request.extractionsQuery },
  "POST /extractions": {
    id: "extract",
    summary: "Extract checked JSON from text, or from a file with the options in the query",
    query: request.extractionQuery,
    body: request.extractionBody,
    takesFile: true,
    status: 201,
    answer: "Extraction",
    types: [json, stream],
  },
  "GET /extractions/{id}": { id: "getExtraction", summary: "Get an extraction", answer: "Extraction" },
  "DELETE /extractions/{id}": { id: "deleteExtraction", summary: "Delete an extraction", status: 204 },
  "POST /extractions/{id}/corrections": {
    id: "correctExtraction",
    summary: "Correct one value",
    body: request.correctionBody,
    answer: "Extraction",
  },
  "POST /extractions/{id}/acceptance": {
    id: "acceptExtraction",
    summary: "Sign an extraction off",
    body: request.acceptanceBody,
    answer: "Extraction",
  },
  "GET /extractions/{id}/export": {
    id: "exportExtraction",
    summary: "Download its data",
    query: request.extractionExportQuery,
    types: [json, csv],
  },

  "GET /schemas": { id: "listSchemas", summary: "List the built-in and saved schemas" },
  "PUT /schemas/{name}": { id: "saveSchema", summary: "Save a schema", body: request.schemaBody },
  "DELETE /schemas/{name}": { id: "deleteSchema", summary: "Delete a saved schema", status: 204 },
  "POST /schema-checks": { id: "checkSchema", summary: "Check a schema", body: request.schemaBody, status: 204 },
  "GET /own-names": { id: "listOwnNames", summary: "List your own organisation's names" },
  "PUT /own-names": { id: "saveOwnNames", summary: "Save your own organisation's names", body: request.ownNamesBody },

  "GET /batches": { id: "listBatches", summary: "List batches", query: request.batchesQuery },
  "POST /batches": {
    id: "createBatch",
    summary: "Start a batch from a form of files, or from one file with the options in the query",
    query: request.batchOptions,
    form: z.object({ files: z.array(z.file()).min(1), ...request.batchOptions.shape }),
    takesFile: true,
    status: 201,
    answer: "Batch",
  },
  "GET /batches/{id}": { id: "getBatch", summary: "Get a batch's progress", answer: "Batch" },
  "DELETE /batches/{id}": { id: "deleteBatch", summary: "Delete a batch and its extractions", status: 204 },
  "GET /batches/{id}/documents": { id: "listDocuments", summary: "List its documents", query: request.documentsQuery },
  "POST /batches/{id}/cancel": { id: "cancelBatch", summary: "Cancel what is not yet done", answer: "Batch" },
  "POST /batches/{id}/retry": { id: "retryBatch", summary: "Queue what failed or was cancelled", answer: "Batch" },
  "GET /batches/{id}/export": {
    id: "exportBatch",
    summary: "Download every document",
    query: request.batchExportQuery,
    types: [csv, json, "application/jsonl"],
  },

  "POST /auth/sign-in": { id: "signIn", summary: "Sign in", body: request.signInBody, status: 204, open: true },
  "POST /auth/sign-out": { id: "signOut", summary: "Sign out", status: 204, open: true },
  "GET /me": { id: "getMe", summary: "Get who you are, and what you have spent today" },
  "POST /me/password": {
    id: "changePassword",
    summary: "Change your password",
    body: request.passwordBody,
    status: 204,
  },
  "GET /keys": { id: "listKeys", summary: "List your API keys" },
  "POST /keys": { id: "createKey", summary: "Make an API key, shown once", body: request.keyBody, status: 201 },
  "DELETE /keys/{id}": { id: "revokeKey", summary: "Revoke an API key", status: 204 },
  "GET /people": { id: "listPeople", summary: "List people, as an administrator" },
  "POST /people": { id: "addPerson", summary: "Add a person", body: request.personBody, status: 201 },
  "DELETE /people/{id}": { id: "removePerson", summary: "Remove a person", status: 204 },
};
