/** The loop's own tool, with which a model picks among many. */
export const catalogueToolName = "load_tools";

/** The names that every provider accepts. */
export const toolNamePattern = /^[A-Za-z_][\w-]{0,63}$/;
