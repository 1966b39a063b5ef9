/** The first that a folder has is the one that counts. */
export const MARKDOWN_MAGIC_CONFIGS = ["md.config.js", "markdown.config.js", "md-magic.config.js"];
