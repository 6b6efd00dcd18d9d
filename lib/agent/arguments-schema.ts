import { z } from "zod";
import { isDeeperThan } from "@/lib/json/is-deeper-than";

const mostLevels = 64;

/** Arguments that a person sends. A tool's own schema may take any value, but not every value can be stored. */
export const argumentsSchema = z
  .unknown()
  .refine((input) => !isDeeperThan(input, mostLevels), `is nested more than ${mostLevels} levels deep`);
