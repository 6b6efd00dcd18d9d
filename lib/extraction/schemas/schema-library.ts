import { localPerson } from "@/lib/accounts/person";
import { AppError } from "@/lib/errors";
import type { JsonSchema } from "@/lib/json/schema/schema";
import type { Database } from "@/lib/store/open-database";
import { builtInSchemas } from "./built-in-schemas";
import type { RecordSchema } from "./record-schema";
import { customSchema, storedSchema } from "./record-schema";

export type SchemaListing = { name: string; builtIn: boolean; json: JsonSchema | null };

export type SchemaLibrary = ReturnType<typeof createSchemaLibrary>;

const builtIns = new Map<string, RecordSchema>(Object.entries(builtInSchemas));
const namePattern = /^[\p{L}\p{N}][\p{L}\p{M}\p{N} _.-]{0,63}$/u;

export function toListing({ name, builtIn, schema }: RecordSchema): SchemaListing {
  return { name, builtIn, json: schema?.json ?? null };
}

/** A schema as it was when it was listed, whatever has been saved under its name since. */
export function fromListing({ name, builtIn, json }: SchemaListing): RecordSchema {
  return (builtIn && builtIns.get(name)) || storedSchema(json, name);
}

export function createSchemaLibrary(db: Database, owner = localPerson.id) {
  const own = () => db.selectFrom("saved_schemas").where("owner", "=", owner);

  async function named(name: string): Promise<RecordSchema> {
    const builtIn = builtIns.get(name);
    if (builtIn) return builtIn;
    const saved = await own().select("json").where("name", "=", name).executeTakeFirst();
    if (saved) return customSchema(JSON.parse(saved.json), name);
    const choices = `${[...builtIns.keys()].join(", ")}, a saved name or a JSON Schema`;
    throw new AppError("invalid", `There is no schema named "${name.slice(0, 64)}". Use ${choices}.`);
  }

  return {
    /** Takes `schema` as the API does: nothing for the order, a name, or a JSON Schema. */
    async resolve(nameOrJsonSchema: unknown = "order"): Promise<RecordSchema> {
      return typeof nameOrJsonSchema === "string" ? named(nameOrJsonSchema) : customSchema(nameOrJsonSchema);
    },

    async list(): Promise<SchemaListing[]> {
      const rows = await own().select(["name", "json"]).orderBy("name").execute();
      const saved = rows.map(({ name, json }) => ({ name, builtIn: false, json: JSON.parse(json) as JsonSchema }));
      return [...[...builtIns.values()].map(toListing), ...saved];
    },

    async save(name: string, json: unknown): Promise<SchemaListing> {
      if (!namePattern.test(name)) {
        throw new AppError(
          "invalid",
          "A schema's name is 1 to 64 letters, digits, spaces, dots, dashes or underscores.",
        );
      }
      if (builtIns.has(name) || name === "custom") {
        throw new AppError("conflict", `The name "${name}" is built in. Choose another.`);
      }
      const listing = toListing(customSchema(json, name));
      const row = { json: JSON.stringify(json), saved_at: new Date().toISOString() };
      await db
        .insertInto("saved_schemas")
        .values({ owner, name, ...row })
        .onConflict((conflict) => conflict.columns(["owner", "name"]).doUpdateSet(row))
        .execute();
      return listing;
    },

    async remove(name: string): Promise<void> {
      if (builtIns.has(name)) throw new AppError("conflict", `The schema "${name}" is built in and cannot be deleted.`);
      const { numDeletedRows } = await db
        .deleteFrom("saved_schemas")
        .where("owner", "=", owner)
        .where("name", "=", name)
        .executeTakeFirst();
      if (numDeletedRows === 0n) throw new AppError("not_found", "There is no saved schema of that name.");
    },
  };
}
