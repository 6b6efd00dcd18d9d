import { readConfig } from "@/lib/config";
import { serve } from "../server/serve";
import { readOptions } from "./support/arguments";

readOptions([], "Settings come from the environment or .env, as in: PORT=3001 npm start");
await serve({ config: readConfig(), dev: false });
