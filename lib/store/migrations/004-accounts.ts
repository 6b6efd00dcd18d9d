import type { ColumnDefinitionBuilder, Kysely } from "kysely";

const required = (column: ColumnDefinitionBuilder) => column.notNull();
const unique = (column: ColumnDefinitionBuilder) => column.notNull().unique();
const person = (column: ColumnDefinitionBuilder) => column.notNull().references("people.id").onDelete("cascade");

export async function up(db: Kysely<unknown>): Promise<void> {
  const table = (name: string) => db.schema.createTable(name).addColumn("id", "text", (column) => column.primaryKey());
  const stampedTable = (name: string) =>
    table(name).addColumn("created_at", "text", required).addColumn("updated_at", "text", required);

  await stampedTable("people")
    .addColumn("email", "text", unique)
    .addColumn("name", "text", required)
    .addColumn("email_verified", "integer", required)
    .addColumn("image", "text")
    .addColumn("is_admin", "integer", required)
    .execute();

  await stampedTable("sessions")
    .addColumn("person_id", "text", person)
    .addColumn("token", "text", unique)
    .addColumn("expires_at", "text", required)
    .addColumn("ip_address", "text")
    .addColumn("user_agent", "text")
    .execute();

  await stampedTable("credentials")
    .addColumn("person_id", "text", person)
    .addColumn("provider_id", "text", required)
    .addColumn("account_id", "text", required)
    .addColumn("password", "text")
    .addColumn("access_token", "text")
    .addColumn("access_token_expires_at", "text")
    .addColumn("refresh_token", "text")
    .addColumn("refresh_token_expires_at", "text")
    .addColumn("id_token", "text")
    .addColumn("scope", "text")
    .execute();

  await stampedTable("verifications")
    .addColumn("identifier", "text", required)
    .addColumn("value", "text", required)
    .addColumn("expires_at", "text", required)
    .execute();

  await table("api_keys")
    .addColumn("person_id", "text", person)
    .addColumn("name", "text", required)
    .addColumn("hint", "text", required)
    .addColumn("hash", "text", unique)
    .addColumn("created_at", "text", required)
    .execute();

  for (const name of ["sessions", "credentials", "api_keys"]) {
    await db.schema.createIndex(`${name}_by_person`).on(name).column("person_id").execute();
  }

  await table("rate_counts").addColumn("count", "integer", required).addColumn("resets_at", "text", required).execute();

  // No reference to people: a reply can arrive after the person who asked for it was removed.
  await db.schema
    .createTable("spending")
    .addColumn("person_id", "text", required)
    .addColumn("day", "text", required)
    .addColumn("usd", "double precision", required)
    .addPrimaryKeyConstraint("spending_key", ["person_id", "day"])
    .execute();
}
