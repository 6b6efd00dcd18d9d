import { readConfig } from "@/lib/config";
import { serve } from "./serve";

await serve({ config: readConfig(), dev: true });
