import { expect, expectAccessible } from "./support/app";
import { test } from "./support/scripted-app";

const row = (page, name) => page.getByRole("listitem", { name, exact: true });

test("shows the models and data source, and the offline engine passes its test", async ({ page, app }) => {
  await page.goto(`${app.url}/settings`);
  await expect(row(page, "Offline (rules, no LLM)")).toContainText("Default");
  await expect(row(page, "Sample table")).toContainText("Default");
  await expect(row(page, "Live data")).toContainText("Off unless TOOL_DATA=live");
  await expect(page.getByText("GROQ_API_KEY=")).toBeVisible();

  await page.getByRole("button", { name: "Test Offline" }).click();
  for (const check of ["Reply", "Tool calling", "JSON schema"]) await expect(row(page, check)).toContainText("Passed");
  await expectAccessible(page);
});

test("names each failure with its mend, and never shows the key", async ({ page, scripted }) => {
  const key = "sk-never-in-the-page";
  const replies = [
    { status: 401, body: { error: { message: `Incorrect API key: ${key}` } } },
    { text: "Hello" },
    { text: "It is 5555." },
    { text: '{"colour":"teal","boxes":3}' },
  ];
  const app = await scripted(replies, { MODEL_API_KEY: key });
  await page.goto(`${app.url}/settings`);
  const testButton = page.getByRole("button", { name: "Test scripted" });

  await testButton.click();
  await expect(row(page, "Reply")).toContainText("Check MODEL_API_KEY in .env");
  await expect(row(page, "Tool calling")).toContainText("Skipped");
  expect((await page.content()) + app.output()).not.toContain(key);

  await testButton.click();
  await expect(row(page, "Reply")).toContainText(/Passed.*\d m?s/);
  await expect(row(page, "Tool calling")).toContainText(/Failed.*needs a model that calls tools/);
  await expect(row(page, "JSON schema")).toContainText("Passed");
  await expectAccessible(page);
});

test("the API refuses to test a model that is not configured", async ({ request, app }) => {
  const response = await request.post(`${app.url}/api/doctor`, { data: { model: "groq/openai/gpt-oss-20b" } });
  expect(response.status()).toBe(422);
  expect((await response.json()).detail).toContain("GROQ_API_KEY");
});
