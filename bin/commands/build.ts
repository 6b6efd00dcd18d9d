import { buildIfNeeded } from "../packaging/build-if-needed";

buildIfNeeded();
