import { readConfig } from "@/lib/config";
import { buildIfNeeded } from "./build-if-needed";
import { serve } from "./serve";

const config = readConfig();
buildIfNeeded();
await serve({ config, dev: false });
