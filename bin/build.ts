import { buildIfNeeded } from "./build-if-needed";

buildIfNeeded();
