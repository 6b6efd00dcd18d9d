import type { Endpoint } from "../endpoint";
import type { Unfinished } from "../model";
import { ModelError, type ModelErrorCode } from "../model-error";
import type { FaultKind } from "./classify-fault";
import type { Fault } from "./read-fault";

type Explanation = { code: ModelErrorCode; what: string; mend: string };

type Given = { fault: Fault; endpoint: Endpoint; attempts: number; unfinished?: Unfinished };

/** What happened, what to do about it, and then the server's own words. */
export function explainFault({ fault, endpoint, attempts, unfinished }: Given) {
  const { code, what, mend } = explanationOf(fault, endpoint);
  const tries = attempts > 1 ? ` (tried ${attempts} times)` : "";
  return new ModelError(code, `${what}${tries}. ${mend}${detailOf(fault)}`, unfinished);
}

export function describeRetry(fault: Fault, endpoint: Endpoint): string {
  return `${explanationOf(fault, endpoint).what}.${detailOf(fault)}`;
}

function detailOf({ status, message }: Fault): string {
  const detail = [status && `HTTP ${status}`, message].filter(Boolean).join(": ");
  return detail && ` (${detail})`;
}

function explanationOf(fault: Fault, endpoint: Endpoint): Explanation {
  const { provider, modelName, redirected, baseUrl, apiKey, keySetting } = endpoint;
  // Only the origin, since some gateways keep a token in the path.
  const who = redirected ? `The server at ${new URL(baseUrl).origin}` : provider.label;
  const keyPage = provider.key && !redirected ? `; keys are at ${provider.key.page}` : "";
  const later = "Try again shortly, or choose another model.";
  // An address that serves no model at all can look like a model's server that is failing.
  const laterOrAddress = redirected && !fault.status ? `${later} If it never works, check MODEL_BASE_URL.` : later;
  const refused: Explanation = {
    code: "request_refused",
    what: `${who} refused the request`,
    mend: refusalMend(fault, endpoint),
  };

  const explanations: Record<FaultKind, Explanation> = {
    bad_key: {
      code: "bad_key",
      what: apiKey ? `${who} did not accept the API key` : `${who} wants an API key`,
      mend: `${apiKey ? "Check" : "Set"} ${keySetting} in .env and restart${keyPage}.`,
    },
    quota: {
      code: "quota_exhausted",
      what: `${who} says that the quota or credit is used up`,
      mend: "Add credit, wait for the quota to renew, or choose another model.",
    },
    unknown_model: {
      code: "unknown_model",
      what: `${who} has no model named ${modelName}; it may be misspelt or retired`,
      mend: modelMend(endpoint),
    },
    too_long: {
      code: "context_overflow",
      what: `The request is too long for ${modelName}`,
      mend: "Shorten the text or start a new conversation, and set MODEL_CONTEXT_TOKENS to what the server allows.",
    },
    no_route: {
      code: "request_refused",
      what: `${who} has no model API at that path, or no model named ${modelName}`,
      mend: redirected ? "Check MODEL_BASE_URL, which usually ends in /v1, and MODEL." : modelMend(endpoint),
    },
    refused,
    malformed: refused,
    rate_limit: {
      code: "rate_limited",
      what: `${who} is rate limiting requests`,
      mend: fault.retryAfterMs ? `Try again in ${spell(fault.retryAfterMs)}, or choose another model.` : later,
    },
    server: { code: "model_unavailable", what: `${who} is overloaded or has a fault`, mend: laterOrAddress },
    cut_off: {
      code: "model_unavailable",
      what: `${who} sent a reply that was cut off or unreadable`,
      mend: laterOrAddress,
    },
    unreachable: { code: "model_unavailable", what: `${who} could not be reached`, mend: reachMend(endpoint) },
    not_tls: {
      code: "model_unavailable",
      what: `${who} does not speak HTTPS`,
      mend: redirected ? "If it is a plain server, begin MODEL_BASE_URL with http:// instead." : reachMend(endpoint),
    },
    certificate: {
      code: "model_unavailable",
      what: `${who} has a certificate that is not trusted`,
      mend: "Check the address. For a certificate of your own, name its authority's file in NODE_EXTRA_CA_CERTS.",
    },
    timeout: {
      code: "model_timeout",
      what: `${who} timed out`,
      mend: "Try again, or raise MODEL_TIMEOUT_MS if the model is only slow.",
    },
  };
  return explanations[fault.kind];
}

function modelMend({ provider, providerName, modelName }: Endpoint): string {
  const current = provider.models.find((model) => model !== modelName);
  if (current) return `Set MODEL to a current one, such as ${providerName}/${current}.`;
  if (providerName === "ollama") return `Run "ollama pull ${modelName}", or set MODEL to one that "ollama list" shows.`;
  return "Set MODEL to one that the server lists at /v1/models.";
}

function reachMend({ providerName, redirected }: Endpoint): string {
  if (redirected) return "Check that it is running, and that MODEL_BASE_URL is right, down to its http:// or https://.";
  return providerName === "ollama" ? 'Start it with "ollama serve".' : "Check the network, or set MODEL=offline.";
}

function refusalMend({ message }: Fault, { providerName }: Endpoint): string {
  const lacksTools = /\btool/i.test(message) && /support|requires|enable/i.test(message) && !/schema/i.test(message);
  if (lacksTools && providerName === "openai-compatible") {
    return "The chat needs a model that calls tools; llama.cpp needs --jinja for that, and vLLM --enable-auto-tool-choice.";
  }
  if (lacksTools) return "The chat needs a model that calls tools. Choose another.";
  if (/\b(tools|functions?)\b/i.test(message))
    return "If it names a tool, switch that off, or else choose another model.";
  return "Choose another model, or run npm run doctor to see what this one can do.";
}

function spell(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  return seconds < 120 ? `${seconds} s` : `${Math.ceil(seconds / 60)} minutes`;
}
