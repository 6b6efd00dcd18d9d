import { route } from "@/app/api/route-handler";
import { openApiDocument } from "./openapi-document";

export const GET = route(async () => Response.json(openApiDocument()));
