import { readConfig } from "@/lib/config";
import { readOptions } from "./read-options";
import { serve } from "./serve";

readOptions([], "Settings come from the environment or .env, as in: PORT=3001 npm start");
await serve({ config: readConfig(), dev: false });
