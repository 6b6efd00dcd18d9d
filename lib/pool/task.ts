import { AppError, type ErrorCode, type Issue } from "@/lib/errors";

/** Work that may be too heavy for the event loop. Its input and its output are copied between threads: plain data only. */
export type Task<Input, Output> = {
  /** What it does, as the subject of a sentence, such as "Reading the file". A worker finds the task by it. */
  name: string;
  /** The worker is ended if the task takes longer. */
  seconds: number;
  run(input: Input): Promise<Output>;
};

export type TaskRequest = { name: string; input: unknown };

/** An error loses its class and its fields on the way between threads, so a refusal travels as data. */
export type TaskAnswer<Output> = { output: Output } | { refusal: [code: ErrorCode, message: string, issues: Issue[]] };

/** A worker's side of the pool. */
export function serveTasks(tasks: Task<never, unknown>[]) {
  return async ({ name, input }: TaskRequest): Promise<TaskAnswer<unknown>> => {
    const task = tasks.find((one) => one.name === name);
    if (!task) throw new Error(`The task "${name}" is not listed in bin/worker/tasks.ts.`);
    try {
      return { output: await task.run(input as never) };
    } catch (error) {
      if (!AppError.is(error)) throw error;
      return { refusal: [error.code, error.message, error.issues] };
    }
  };
}
