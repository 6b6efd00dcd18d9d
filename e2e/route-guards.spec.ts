import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./support/app";
import { bodies, guards } from "./support/route-guards";
import { accountsOn, addTeam, clientOf, password } from "./support/team";

const order = "Order K-77: 3x Desk Lamp ($20 each). Total $60.";
const schema = { type: "object", properties: { colour: { type: "string" } } };

/** Paths come from the files, and methods from the built app, so that no way of exporting one is missed. */
async function discoverRoutes(app) {
  const files = readdirSync(join(import.meta.dirname, "../app/api"), { recursive: true });
  const routes = [];
  for (const file of files
    .map((name) => `/${name.replaceAll("\\", "/")}`)
    .filter((name) => /\/route\.[jt]sx?$/.test(name))) {
    const path = file.slice(0, file.lastIndexOf("/"));
    const { headers } = await clientOf(app)(`OPTIONS ${withAnyIds(path)}`);
    const methods = headers.get("allow").split(", ");
    const isImplied = (method) => method === "OPTIONS" || (method === "HEAD" && methods.includes("GET"));
    routes.push(...methods.filter((method) => !isImplied(method)).map((method) => `${method} ${path}`));
  }
  return routes;
}

const withAnyIds = (route) => route.replace(/\[.*?\]+/g, "x");

/** A parameter is known by the segment before it, since `[id]` means something else under each. */
function withIds(route, ids) {
  return route.replace(/([\w-]+)\/\[.*?\]+/g, (parameter, parent) => {
    if (!ids[parameter]) throw new Error(`No real value is made for ${parameter}.`);
    return `${parent}/${ids[parameter]}`;
  });
}

/** One of everything that a person can own, with a call left waiting. */
async function storeEverything(as) {
  async function made(line, data?) {
    const { status, body } = await as(line, data);
    expect(status, line).toBeLessThan(300);
    return body;
  }
  const earlier = `/conversations/${(await made("POST /conversations", {})).id}`;
  const [call] = (await made(`POST ${earlier}/messages`, { text: "What is the weather in Oslo?" })).calls;
  await made(`POST ${earlier}/calls/${call.id}/decision`, { decision: "approve", always: "everywhere" });

  const { id } = await made("POST /conversations", {});
  const { calls } = await made(`POST /conversations/${id}/messages`, { text: "Convert 100 USD to THB" });
  const { events } = await made(`GET /conversations/${id}/events`);
  await made("PUT /own-names", { names: ["Birch AG"] });
  const batch = await made("POST /batches", order);
  await expect.poll(async () => (await made(`GET /batches/${batch.id}`)).status).toBe("finished");
  return {
    "conversations/[id]": id,
    "calls/[callId]": calls[0].id,
    "events/[seq]": events.find(({ type }) => type === "reply").seq,
    "extractions/[id]": (await made("POST /extractions", { text: order })).id,
    "batches/[id]": batch.id,
    "schemas/[name]": (await made("PUT /schemas/private", { schema })).name,
    "permissions/[id]": (await made("GET /permissions")).permissions[0].id,
    "keys/[id]": (await made("POST /keys", { name: "script" })).id,
  };
}

async function walk(as, routes, fill = (route) => route) {
  const answers = {};
  for (const route of routes) {
    const { status, body } = await as(fill(route), bodies[route]);
    answers[route] = { status, body };
  }
  return answers;
}

const routesWhere = (answers, holds) => Object.keys(answers).filter((route) => holds(answers[route], route));

test("every route has a declared guard, and all but the open ones refuse a stranger", async ({ launch }) => {
  const app = await launch(accountsOn);
  const routes = await discoverRoutes(app);
  expect(routes.toSorted()).toEqual(Object.values(guards).flat().sort());

  const strangers = [{}, { authorization: "Bearer csk_wrong" }, { cookie: "countersign.session_token=wrong.wrong" }];
  for (const headers of strangers) {
    const answers = await walk(clientOf(app, headers), routes, withAnyIds);
    expect(routesWhere(answers, ({ status }) => status !== 401).sort()).toEqual(guards.open.toSorted());
  }
});

for (const [owner, other] of [
  ["asAdmin", "asMember"],
  ["asMember", "asAdmin"],
]) {
  test(`what is stored ${owner} cannot be seen, changed or used ${other}`, async ({ launch }) => {
    const { [owner]: asOwner, [other]: asOther } = await addTeam(await launch(accountsOn));
    const common = [...guards.lists, ...guards.shared];
    const empty = await walk(asOther, common);
    const ids = await storeEverything(asOwner);
    const fill = (route) => withIds(route, ids);
    const reads = [...common, ...guards.owned.filter((route) => route.startsWith("GET"))];
    const before = await walk(asOwner, reads, fill);

    expect(routesWhere(before, ({ status }) => status !== 200)).toEqual([]);
    for (const route of guards.lists) expect(before[route], route).not.toEqual(empty[route]);
    expect(await walk(asOther, common)).toEqual(empty);
    expect(routesWhere(await walk(asOther, guards.owned, fill), ({ status }) => status !== 404)).toEqual([]);

    // The owner's call under one's own conversation, the owner's schema by name, and the owner's standing permission.
    const own = (await asOther("POST /conversations", {})).body.id;
    const callRoutes = guards.owned.filter((route) => route.includes("[callId]"));
    const mixed = await walk(asOther, callRoutes, (route) => withIds(route, { ...ids, "conversations/[id]": own }));
    expect(routesWhere(mixed, ({ status }) => status !== 404)).toEqual([]);
    expect((await asOther("POST /extractions", { text: order, schema: "private" })).status).toBe(422);
    expect((await asOther("POST /batches?schema=private", order)).status).toBe(422);
    expect((await asOther("POST /conversations", { answerSchema: "private" })).status).toBe(422);
    const asked = await asOther(`POST /conversations/${own}/messages`, { text: "What is the weather in Oslo?" });
    expect(asked.body.calls).toMatchObject([{ state: "proposed" }]);

    // What the other makes is theirs, even under the same name or through a tool.
    expect((await asOther("PUT /schemas/private", { schema: { type: "object" } })).status).toBe(200);
    expect((await asOther("POST /tools/add/try", { input: { a: 1, b: 2 } })).status).toBe(201);
    const call = (await asOther(`POST /conversations/${own}/messages`, { text: order })).body.calls.at(-1);
    await asOther(`POST /conversations/${own}/calls/${call.id}/decision`, { decision: "approve" });
    expect((await asOther("GET /extractions")).body.extractions).toHaveLength(1);

    expect(await walk(asOwner, reads, fill)).toEqual(before);
    // The same requests reach something when the owner sends them, so the 404s above were the guard's.
    expect(
      routesWhere(await walk(asOwner, guards.owned, fill), ({ status }) => status >= 400 && status !== 409),
    ).toEqual([]);
  });
}

test("only an administrator manages people, and no API key manages people, keys or passwords", async ({ launch }) => {
  const app = await launch(accountsOn);
  const { asAdmin, asMember } = await addTeam(app);
  const { id, key } = (await asAdmin("POST /keys", { name: "script" })).body;
  const asScript = clientOf(app, { authorization: `Bearer ${key}` });
  const fill = (route) => withIds(route, { "people/[id]": "local", "keys/[id]": id });
  const sessionOnly = [...guards.admin, "GET /keys", "POST /keys", "DELETE /keys/[id]", "POST /me/password"];

  expect(routesWhere(await walk(asMember, guards.admin, fill), ({ status }) => status !== 403)).toEqual([]);
  expect(routesWhere(await walk(asScript, sessionOnly, fill), ({ status }) => status !== 403)).toEqual([]);
  expect((await asScript("GET /me")).body.person.id).toBe("local");
  expect((await asAdmin("DELETE /people/local")).body.detail).toMatch(/last administrator/);
  const signUp = await clientOf(app)("POST /auth/sign-up/email", { email: "new@example.com", name: "", password });
  expect(signUp.status).toBe(401);
});
