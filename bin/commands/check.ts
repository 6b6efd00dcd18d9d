import { checkSources } from "./support/check-sources";

checkSources({ quick: true });
