import { get } from "node:http";
import { startApp } from "@/testing/start-app";
import { expect, expectAccessible, test } from "./support/app";
import { openChat } from "./support/chat-page";
import { accountsOn, addTeam, admin, clientOf, member, password, runUser, signIn } from "./support/team";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const field = (page, label) => page.getByLabel(label, { exact: true });

async function submitSignIn(page, email, given = password) {
  await expect(page).toHaveURL(/\/sign-in/);
  await field(page, "E-mail address").fill(email);
  await field(page, "Password").fill(given);
  await button(page, "Sign in").click();
}

async function openAs(page, app, email, path = "/") {
  await page.goto(app.url + path);
  await submitSignIn(page, email);
  await expect(page.getByRole("link", { name: `Account: ${email}` })).toBeVisible();
}

test("without accounts, none of this shows", async ({ app, page }) => {
  await page.goto(`${app.url}/account`);
  await expect(page.getByText("This server has no accounts")).toBeVisible();
  await expect(button(page, "Sign out")).toHaveCount(0);
  await page.goto(`${app.url}/sign-in`);
  await expect(page).toHaveURL(`${app.url}/`);
});

test("the user command adds, lists, resets and removes", async ({ launch }) => {
  const app = await launch(accountsOn);
  const { asMember } = await addTeam(app);
  const failure = (text) => ({ code: 1, output: expect.stringContaining(text) });
  expect(await runUser(app, ["list"])).toEqual({ code: 0, output: `${admin}  (administrator)\n${member}\n` });
  expect(await runUser(app, ["add", "new@example.com"], "short")).toEqual(failure("from 10 to 128 characters"));
  expect(await runUser(app, ["add", "new@example.com", password])).toEqual(failure("Usage"));
  expect(await runUser(app, ["remove", admin])).toEqual(failure("last administrator"));

  await runUser(app, ["password", member]);
  expect((await asMember("GET /me")).status).toBe(401);
  const again = await signIn(app, member);
  await runUser(app, ["remove", member]);
  expect((await again("GET /me")).status).toBe(401);
});

test("a stranger signs in, comes back to the page, and is named in the trace", async ({ launch, page }) => {
  const app = await launch(accountsOn);
  const { asMember } = await addTeam(app);
  await page.goto(`${app.url}/tools?from=link`);
  await submitSignIn(page, member, "not the password");
  await expect(page.getByRole("main").getByRole("alert")).toHaveText(/address or the password is wrong/);
  await expect(page.getByRole("complementary")).toHaveCount(0);
  await expectAccessible(page);
  await submitSignIn(page, member);
  await expect(page).toHaveURL(`${app.url}/tools?from=link`);

  const chat = await openChat(page, app);
  await chat.say("Convert 100 USD to THB");
  await chat.approve("convert");
  await expect(chat.result).toBeVisible();
  const { events } = (await asMember(`GET /conversations/${page.url().split("/").at(-1)}/events`)).body;
  const { id } = (await asMember("GET /me")).body.person;
  expect(events.filter(({ type }) => type === "decision")).toMatchObject([{ by: { id, email: member } }]);
});

test("a draft outlives a session, but not signing out or a change of person", async ({ launch, page, context }) => {
  const app = await launch(accountsOn);
  await addTeam(app);
  const box = page.getByRole("textbox", { name: "Message" });
  async function loseSessionAndReturnAs(email) {
    await context.clearCookies();
    await box.press("Enter");
    await submitSignIn(page, email);
    await expect(page.getByRole("link", { name: `Account: ${email}` })).toBeVisible();
  }

  await openAs(page, app, member);
  await box.fill("Half a thought");
  await loseSessionAndReturnAs(member);
  await expect(box).toHaveValue("Half a thought");
  await loseSessionAndReturnAs(admin);
  await expect(box).toHaveValue("");

  await box.fill("Another thought");
  await page.goto(`${app.url}/account`);
  await button(page, "Sign out").click();
  await expect(button(page, "Sign in")).toBeVisible();
  expect(await page.evaluate(() => JSON.stringify(sessionStorage))).not.toContain("thought");
  await page.goBack();
  await expect(button(page, "Sign in")).toBeVisible();
});

test("a member changes their password, and makes and revokes a key", async ({ launch, page }) => {
  const app = await launch(accountsOn);
  const { asMember } = await addTeam(app);
  await openAs(page, app, member, "/account");
  await expect(page.getByText("$0.00 of $10.00")).toBeVisible();
  await expect(page.getByRole("heading", { name: "People" })).toHaveCount(0);

  await field(page, "Current password").fill(password);
  await field(page, "New password").fill("a newer password");
  await field(page, "New password again").fill("a newer passwrod");
  await button(page, "Change password").click();
  await expect(page.getByText("The two new passwords differ.")).toBeVisible();
  await field(page, "New password again").fill("a newer password");
  await button(page, "Change password").click();
  await expect(page.getByText("Password changed")).toBeVisible();
  expect((await asMember("GET /me")).status).toBe(401);

  await field(page, "Key name").fill("Nightly import");
  await button(page, "Make key").click();
  const key = await page.getByText(/^csk_\w{64}$/).innerText();
  const asScript = clientOf(app, { authorization: `Bearer ${key}` });
  expect((await asScript("GET /me")).body.person.email).toBe(member);
  await expectAccessible(page);

  await page.reload();
  await button(page, "Revoke Nightly import").click();
  await expect(page.getByText(key)).toHaveCount(0);
  await button(page, "Revoke").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  expect((await asScript("GET /me")).status).toBe(401);
});

test("an administrator adds and removes a person, on a phone in the dark", async ({ launch, page }) => {
  const app = await launch(accountsOn);
  await runUser(app, ["add", admin]);
  await page.emulateMedia({ colorScheme: "dark" });
  await openAs(page, app, admin, "/account");
  await page.setViewportSize({ width: 375, height: 700 });

  await field(page, "E-mail address").fill(member);
  await field(page, "First password").fill(password);
  await field(page, "Administrator").check();
  await button(page, "Add person").click();
  await expect(page.getByRole("listitem").filter({ hasText: member })).toContainText("Administrator");
  await expectAccessible(page);

  const asAdded = await signIn(app, member);
  await button(page, `Remove ${member}`).click();
  await button(page, "Remove").click();
  await expect(page.getByText(member)).toHaveCount(0);
  expect((await asAdded("GET /me")).status).toBe(401);
});

test("starts on every interface, as it does in a container, and answers only to its own names", async () => {
  const app = await startApp({ ...accountsOn, HOST: "0.0.0.0", APP_URL: "https://countersign.example" });
  try {
    const { port } = new URL(app.url);
    const statusFor = (host) =>
      new Promise((resolve) =>
        get({ host: "127.0.0.1", port, path: "/api/health", headers: { host } }, (answer) =>
          resolve(answer.resume().statusCode),
        ),
      );
    expect([await statusFor("countersign.example"), await statusFor("other.example")]).toEqual([200, 403]);
  } finally {
    await app.stop();
  }
});
