import { measureSpeed } from "@/bench/speed";
import { buildIfNeeded } from "../packaging/build-if-needed";

buildIfNeeded();
await measureSpeed(process.argv.slice(2));
