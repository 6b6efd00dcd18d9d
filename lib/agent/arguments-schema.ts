import { z } from "zod";
import { isDeeperThan } from "@/lib/json/is-deeper-than";
import { limits } from "@/lib/limits";

/** Arguments that a person sends. A tool's own schema may take any value, but not every value can be stored. */
export const argumentsSchema = z
  .unknown()
  .refine((input) => !isDeeperThan(input, limits.valueLevels), `is nested more than ${limits.valueLevels} levels deep`);
