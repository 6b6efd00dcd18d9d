import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { createTestStore } from "@/testing/test-store";
import { expect, startApp, test } from "./support/app";
import { accountsOn, signIn } from "./support/team";

const folder = join(import.meta.dirname, "old-stores");
const read = (name) => gunzipSync(readFileSync(join(folder, name)));
const releases = readdirSync(folder).flatMap((name) => /^(.*)\.db\.gz$/.exec(name)?.[1] ?? []);

test("the first release's store is kept", () => {
  expect(releases).toContain("0.1.0");
});

for (const release of releases) {
  test(`a store written by ${release} opens whole, and its waiting card can be approved`, async () => {
    const store = await createTestStore(null);
    writeFileSync(join(store.settings.DATA_DIR, "countersign.db"), read(`${release}.db.gz`));
    const app = await startApp({ ...accountsOn, ...store.settings });
    try {
      for (const [email, { chat, answers }] of Object.entries(JSON.parse(read(`${release}.answers.gz`)))) {
        const as = await signIn(app, email);
        // A later release may say more, but not less or otherwise.
        for (const [path, answer] of Object.entries(answers))
          expect((await as(`GET ${path}`)).body, path).toMatchObject(answer);
        expect((await as("GET /schemas")).body.schemas).toContainEqual(expect.objectContaining({ name: "colours" }));
        expect((await as("GET /permissions")).body.permissions).toMatchObject([{ tool: "get_weather" }]);

        const approval = await as(`POST ${chat}/calls/${answers[chat].calls.at(-1).id}/decision`, {
          decision: "approve",
        });
        expect(approval.body.answer.results).toMatchObject([{ converted: 3500 }]);
      }
    } finally {
      await app.stop();
      await store.remove();
    }
  });
}
