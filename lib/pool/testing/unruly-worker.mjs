import { threadId } from "node:worker_threads";

const tasks = {
  "Naming its thread": () => threadId,
  Spinning() {
    for (;;);
  },
  Hoarding() {
    for (const hoard = []; ; ) hoard.push({ at: hoard.length });
  },
  Exiting: () => process.exit(1),
  Throwing() {
    throw new Error("A slip.");
  },
};

export default ({ name }) => ({ output: tasks[name]() });
