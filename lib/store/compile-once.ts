import type { Compilable, CompiledQuery } from "kysely";
import type { Database } from "./open-database";

type Values = Record<string, string | number | null>;

/**
 * For the few queries of every step, which take longer to build than to run. `build` is called once for each kind of
 * database, with each value's key standing in for it, so it must pass the values on untouched and bind no others.
 */
export function compileOnce<Given extends Values, Row>(build: (db: Database, values: Given) => Compilable<Row>) {
  const compiled = new WeakMap<object, CompiledQuery<Row>>();
  return async (db: Database, values: Given): Promise<Row[]> => {
    const { adapter } = db.getExecutor();
    const keys = () => Object.fromEntries(Object.keys(values).map((key) => [key, key])) as Given;
    const query = compiled.get(adapter) ?? build(db, keys()).compile();
    compiled.set(adapter, query);
    const parameters = query.parameters.map((key) => {
      const value = values[key as string];
      if (value === undefined) throw new Error(`A compiled query binds ${key}, which is not one of its values.`);
      return value;
    });
    return (await db.executeQuery<Row>({ ...query, parameters })).rows;
  };
}
