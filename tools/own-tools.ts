// Each tool or toolkit that is exported from here is registered. docs/tools.md has the guide.
// export { countWords } from "./count-words";

export {};
