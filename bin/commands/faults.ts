import { buildIfNeeded } from "../packaging/build-if-needed";

buildIfNeeded();
await import("@/bench/faults");
