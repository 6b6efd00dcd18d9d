import { expect, onTestFinished, test } from "vitest";
import { createRuntime } from "@/app/runtime";
import { readConfig } from "@/lib/config";
import { testStoreSettings } from "@/testing/open-test-database";

test("a second server on one SQLite store is refused until the first has gone, and a command never is", async () => {
  const config = readConfig({ ...(await testStoreSettings(null)), TOOL_DATA: "sample" });
  const [first, second] = [await createRuntime(config), await createRuntime(config)];
  onTestFinished(() => second.close());
  await first.start();
  await expect(second.start()).rejects.toThrow(`Another Countersign server is using DATA_DIR (${config.DATA_DIR})`);

  const { id } = await second.agent.create();
  expect(await first.agent.get(id)).toMatchObject({ id });
  await first.close();
  await second.start();
});
