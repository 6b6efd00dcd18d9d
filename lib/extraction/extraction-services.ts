import type { Models } from "@/lib/models/models";
import type { Extractions } from "./extractions";
import type { SchemaLibrary } from "./schemas/schema-library";

/** One person's: their spending cap is on the models, and the rest holds only what they own. */
export type ExtractionServices = { models: Models; schemas: SchemaLibrary; extractions: Extractions };
