/** Short messages between the instances that share a database. One may be lost, so nothing that must hold rests on it. */
export type Bus = {
  /** To every other instance, in order. `message` is JSON of under 7,000 bytes. */
  send(topic: string, message: unknown): void;
  listen(topic: string, listener: (message: unknown) => void): void;
  close(): Promise<void>;
};

/** SQLite has one instance, and so nobody to tell. */
export const noBus: Bus = { send() {}, listen() {}, async close() {} };
