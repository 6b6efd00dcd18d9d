import { readConfig } from "@/lib/config";
import { serve } from "../server/serve";

await serve({ config: readConfig(), dev: true });
