import type { Compilable, CompiledQuery } from "kysely";
import type { Database } from "./open-database";

type Values = Record<string, string | number | null | undefined>;

/**
 * For the few queries of every step, which take longer to build than to run. `build` is called once for each kind of
 * database and each set of values that are not undefined. A value's key stands in for it there, so `build` must pass
 * the values on untouched and bind no others.
 */
export function compileOnce<Given extends Values, Row>(build: (db: Database, values: Given) => Compilable<Row>) {
  const compiled = new WeakMap<object, Map<string, CompiledQuery<Row>>>();

  function queryFor(db: Database, keys: string[]): CompiledQuery<Row> {
    const { adapter } = db.getExecutor();
    const shape = keys.join();
    const known = compiled.get(adapter)?.get(shape);
    if (known) return known;
    const query = build(db, Object.fromEntries(keys.map((key) => [key, key])) as Given).compile();
    compiled.set(adapter, new Map(compiled.get(adapter)).set(shape, query));
    return query;
  }

  return async (db: Database, values: Given): Promise<Row[]> => {
    const given = Object.keys(values).filter((key) => values[key] !== undefined);
    const query = queryFor(db, given);
    const parameters = query.parameters.map((key) => {
      const value = values[key as string];
      if (value === undefined) throw new Error(`A compiled query binds ${key}, which is not one of its values.`);
      return value;
    });
    return (await db.executeQuery<Row>({ ...query, parameters })).rows;
  };
}
