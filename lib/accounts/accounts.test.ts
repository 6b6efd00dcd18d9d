import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { readConfig } from "@/lib/config";
import { createModels } from "@/lib/models/models";
import { loadOfflineEngine } from "@/lib/offline/load-engine";
import { openTestDatabase } from "@/testing/open-test-database";
import { startScriptedModel } from "@/testing/scripted-model";
import { openAccounts } from "./accounts";
import { localPerson } from "./person";

const password = "a long enough password";
const minute = 60_000;

async function setUp(settings = {}) {
  const db = await openTestDatabase();
  const config = readConfig({ AUTH: "accounts", AUTH_SECRET: "0123456789abcdef".repeat(4), ...settings });
  const accounts = await openAccounts({ config, db });
  const team = accounts.team();
  const add = (email, isAdmin = false) => team.people.add({ email, password, isAdmin });
  const signIn = async (email, given = password) => withCookie(await team.sessions.signIn({ email, password: given }));
  return { db, config, accounts, ...team, add, signIn };
}

const requestWith = (headers = {}) => new Request("http://localhost/api/me", { headers });
const withCookie = (headers) => requestWith({ cookie: headers.getSetCookie()[0].split(";")[0] });
const withKey = ({ key }) => requestWith({ authorization: `Bearer ${key}` });
const outcomes = async (promises) => (await Promise.allSettled(promises)).map((one) => one.reason?.code ?? "ok").sort();
const refused = (promise, code) => expect(promise).rejects.toMatchObject({ code });

function travel(ms) {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + ms });
}

afterEach(() => vi.useRealTimers());

test("without accounts, everyone is the local person and the store is not asked", async () => {
  const config = readConfig({ REQUESTS_PER_MINUTE: "1" });
  const accounts = await openAccounts({ config, db: undefined });
  const models = createModels(config, loadOfflineEngine);
  expect(await accounts.identify(requestWith())).toBe(localPerson);
  expect(await outcomes([accounts.admit(localPerson), accounts.admit(localPerson)])).toEqual(["ok", "ok"]);
  expect(accounts.meter(models, "local")).toBe(models);
});

test("the first person is the local person and an administrator; an address is taken whatever its case", async () => {
  const { add } = await setUp();
  expect(await add(" First@Example.com ")).toMatchObject({ ...localPerson, email: "first@example.com" });
  expect(await add("second@example.com")).toMatchObject({ id: expect.stringMatching(/^person_/), isAdmin: false });
  await refused(add("FIRST@example.com"), "conflict");
  await refused(add("nul\0@example.com"), "invalid");
});

test("an address that a browser's e-mail field takes can be added, and can sign in", async () => {
  const { accounts, add, signIn } = await setUp();
  for (const email of ["r&d@example.com", "a/b=c#1@mail.example.co.uk", "o'neil+x@xn--bcher-kva.xn--p1ai"]) {
    await add(email);
    expect(await accounts.identify(await signIn(email))).toMatchObject({ email });
  }
  for (const email of ["name@example", "two words@example.com", "example.com"]) await refused(add(email), "invalid");
});

test("a session names its person until it is ended, altered or two weeks old", async () => {
  const { accounts, sessions, add, signIn } = await setUp();
  await add("first@example.com");
  const { id } = await add("second@example.com");
  const [kept, ended] = [await signIn("Second@example.com"), await signIn("second@example.com")];
  await sessions.signOut(ended);

  await refused(accounts.identify(ended), "unauthorized");
  await refused(
    accounts.identify(requestWith({ cookie: kept.headers.get("cookie").split(".", 2).join(".") })),
    "unauthorized",
  );
  travel(13 * 24 * 60 * minute);
  expect(await accounts.identify(kept)).toEqual({ id, email: "second@example.com", isAdmin: false });
  travel(2 * 24 * 60 * minute);
  await refused(accounts.identify(kept), "unauthorized");
});

test.each([
  [undefined, false],
  ["http://countersign.test", false],
  ["https://countersign.test", true],
])("with APP_URL=%s the cookie is HttpOnly and SameSite, and Secure is %s", async (APP_URL, secure) => {
  const { accounts, sessions, add } = await setUp({ APP_URL });
  await add("first@example.com");
  const headers = await sessions.signIn({ email: "first@example.com", password });
  const attributes = headers.getSetCookie()[0].split("; ");
  expect(attributes).toEqual(expect.arrayContaining(["HttpOnly", "SameSite=Lax"]));
  expect(attributes.includes("Secure")).toBe(secure);
  expect((await accounts.identify(withCookie(headers))).isAdmin).toBe(true);
});

test("a wrong password and an unknown address get the same answer", async () => {
  const { add, signIn } = await setUp();
  await add("first@example.com");
  const wrong = await signIn("first@example.com", "wrong").catch((error) => error);
  expect(wrong.code).toBe("unauthorized");
  await expect(signIn("nobody@example.com")).rejects.toEqual(wrong);
  await expect(signIn("first@example.com", "x".repeat(200))).rejects.toEqual(wrong);
});

test("ten wrong passwords, even sent together, block that address alone for a quarter of an hour", async () => {
  const { add, signIn } = await setUp();
  await add("first@example.com");
  await add("second@example.com");
  const guesses = Array.from({ length: 12 }, (_, n) => signIn(n % 2 ? "FIRST@example.com" : "first@example.com", "no"));
  expect(await outcomes(guesses)).toEqual([...Array(2).fill("rate_limited"), ...Array(10).fill("unauthorized")]);
  await refused(signIn("first@example.com"), "rate_limited");
  await signIn("second@example.com");
  travel(16 * minute);
  await signIn("first@example.com");
});

test("changing a password needs the current one, and ends the other sessions", async () => {
  const { accounts, sessions, add, signIn } = await setUp();
  await add("first@example.com");
  const [here, elsewhere] = [await signIn("first@example.com"), await signIn("first@example.com")];
  const newPassword = "another long password";
  await refused(sessions.changePassword(here, { currentPassword: "wrong", newPassword }), "invalid");
  await refused(sessions.changePassword(here, { currentPassword: password, newPassword: "short" }), "invalid");
  await accounts.identify(elsewhere);

  await accounts.identify(withCookie(await sessions.changePassword(here, { currentPassword: password, newPassword })));
  await refused(accounts.identify(elsewhere), "unauthorized");
  await refused(signIn("first@example.com"), "unauthorized");
  await signIn("first@example.com", newPassword);
});

test("a key is stored only as a hash, and works until its owner revokes it", async () => {
  const { db, accounts, keys, add } = await setUp();
  const [first, second] = [await add("first@example.com"), await add("second@example.com")];
  const made = await keys.create(second.id, "nightly\0");
  const { key, ...listed } = made;
  expect(JSON.stringify(await db.selectFrom("api_keys").selectAll().execute())).not.toContain(key.slice(10));
  expect([await keys.list(first.id), await keys.list(second.id)]).toEqual([[], [listed]]);

  await refused(keys.revoke(first.id, made.id), "not_found");
  expect((await accounts.identify(withKey(made))).id).toBe(second.id);
  await keys.revoke(second.id, made.id);
  await refused(accounts.identify(withKey(made)), "unauthorized");
});

test("removing a person ends their sessions and keys, and their address starts afresh", async () => {
  const { accounts, people, keys, add, signIn } = await setUp();
  const { id } = await add("first@example.com");
  await add("second@example.com", true);
  const ways = [await signIn("first@example.com"), withKey(await keys.create(id, "script"))];
  await people.remove(id);
  expect(await outcomes(ways.map(accounts.identify))).toEqual(["unauthorized", "unauthorized"]);
  expect((await add("first@example.com")).id).not.toBe(id);
});

test("one administrator is left when two remove each other at once", async () => {
  const { people, add } = await setUp();
  const admins = [await add("first@example.com"), await add("second@example.com", true)];
  await add("third@example.com");
  expect(await outcomes(admins.map(({ id }) => people.remove(id)))).toEqual(["conflict", "ok"]);
  expect((await people.list()).map(({ isAdmin }) => isAdmin)).toEqual([true, false]);
});

test("instances share each person's rate limit, which lifts after a minute", async () => {
  const { db, config, accounts } = await setUp({ REQUESTS_PER_MINUTE: "5" });
  const instances = [accounts, await openAccounts({ config, db })];
  const burst = () => outcomes(Array.from({ length: 8 }, (_, n) => instances[n % 2].admit(localPerson)));
  const fiveOfEight = [...Array(5).fill("ok"), ...Array(3).fill("rate_limited")];
  travel(0);
  expect(await burst()).toEqual(fiveOfEight);
  await accounts.admit({ id: "another" });
  travel(45_000);
  await expect(accounts.admit(localPerson)).rejects.toMatchObject({ retryAfterSeconds: 15 });
  travel(15_000);
  expect(await burst()).toEqual(fiveOfEight);
});

test("the spending cap stops one person's paid models until the UTC day ends", async () => {
  const { config, accounts, spending } = await setUp({ DAILY_SPEND_USD: "1" });
  const paid = { id: "paid/model", request: vi.fn(async () => ({ usage: { costUsd: 0.5 } })) };
  const offline = createModels(config, loadOfflineEngine).default;
  const models = { default: paid, list: () => [paid], get: (id) => (id === "offline" ? offline : paid) };
  const mine = accounts.meter(models, "me");
  vi.useFakeTimers({ toFake: ["Date"], now: new Date("2030-01-01T23:59:00Z") });

  await Promise.all([mine.default.request({}), mine.get("paid/model").request({})]);
  await expect(mine.list()[0].request({})).rejects.toMatchObject({
    message: expect.stringContaining("cap of 1 USD (DAILY_SPEND_USD)"),
    retryAfterSeconds: 60,
  });
  expect(paid.request).toHaveBeenCalledTimes(2);
  expect(mine.get("offline")).toBe(offline);
  await accounts.meter(models, "another").default.request({});
  expect(await spending.spentToday("me")).toBe(1);

  travel(2 * minute);
  await mine.default.request({});
  expect(await spending.spentToday("me")).toBe(0.5);
});

test("a reply that is stopped is counted by its length, and one that is refused is free", async () => {
  const server = await startScriptedModel([
    { status: 401, body: {} },
    { text: "One two three", hold: new Promise(() => {}) },
  ]);
  onTestFinished(server.close);
  const MODEL_PRICES = JSON.stringify({ [server.env.MODEL]: { input: 1000, output: 1000 } });
  const { config, accounts, spending } = await setUp({ ...server.env, MODEL_PRICES });
  const model = accounts.meter(createModels(config, loadOfflineEngine), "me").default;
  const stop = new AbortController();
  const prompt = [{ role: "user", content: [{ type: "text", text: "word ".repeat(700) }] }];
  const ask = () => model.request({ prompt, temperature: 0, signal: stop.signal, onText: () => stop.abort() });

  await refused(ask(), "bad_key");
  expect(await spending.spentToday("me")).toBe(0);
  await expect(ask()).rejects.toMatchObject({ name: "AbortError" });
  expect(await spending.spentToday("me")).toBeCloseTo(1, 1);
});

test.each([
  ["openai/unheard-of", (100 * 5 + 20 * 25) / 1e6],
  ["ollama/unheard-of", 0],
])("%s, which has no known price, counts as %s USD", async (MODEL, usd) => {
  const server = await startScriptedModel([{ text: "Hello" }]);
  onTestFinished(server.close);
  const { config, accounts, spending } = await setUp({ ...server.env, MODEL });
  const model = accounts.meter(createModels(config, loadOfflineEngine), "me").default;
  await model.request({ prompt: [{ role: "user", content: [{ type: "text", text: "Hi" }] }], temperature: 0 });
  expect(await spending.spentToday("me")).toBe(usd);
});

test("a fault of the store is passed on as it is, and not as a lapsed session", async () => {
  const { db, accounts, add, signIn } = await setUp();
  await add("first@example.com");
  const request = await signIn("first@example.com");
  await db.schema.dropTable("sessions").execute();
  await refused(accounts.identify(request), expect.stringMatching(/^(SQLITE_ERROR|42P01)$/));
});
