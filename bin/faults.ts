import { buildIfNeeded } from "./build-if-needed";

buildIfNeeded();
await import("@/bench/faults");
