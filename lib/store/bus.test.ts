import { describe, expect, onTestFinished, test, vi } from "vitest";
import { testStoreSettings } from "@/testing/open-test-database";
import { startRelay } from "@/testing/start-relay";
import { testServerUrl } from "@/testing/test-store";
import { openBus } from "./bus";

const until = (check) => vi.waitFor(check, { timeout: 20_000 });

async function join(url) {
  const bus = await openBus(url);
  onTestFinished(bus.close);
  const heard = [];
  bus.listen("news", (message) => heard.push(message));
  return { ...bus, heard };
}

describe.runIf(testServerUrl)("the bus", () => {
  test("carries a burst whole and in order to the others, even as the sender leaves", async () => {
    const { DATABASE_URL } = await testStoreSettings();
    const [sender, listener] = [await join(DATABASE_URL), await join(DATABASE_URL)];
    const sent = [...Array(1000).keys(), "same", "same", "ก".repeat(2300), "ข".repeat(2300), { odd: "'\0\\\ud800" }];
    sender.send("news", "x".repeat(9000));
    sender.send("other", "unheard");
    for (const message of sent) sender.send("news", message);
    await sender.close();
    await until(() => expect(listener.heard).toEqual(sent));
    expect(sender.heard).toEqual([]);
  });

  test("comes back by itself after its connection is lost", async () => {
    const { DATABASE_URL } = await testStoreSettings();
    const relay = await startRelay(DATABASE_URL);
    onTestFinished(relay.close);
    const both = [await join(relay.url), await join(DATABASE_URL)];
    relay.cut();
    relay.mend();
    await until(() => {
      for (const bus of both) bus.send("news", "hello");
      expect(both.map(({ heard }) => heard[0])).toEqual(["hello", "hello"]);
    });
  });
});
