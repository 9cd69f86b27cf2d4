// The build puts these in.

/** The texts of `examples/`, by file name. */
declare const EXAMPLE_FILES: Record<string, string>;
/** The manual's pages, and its pictures as data addresses, by their path in `docs/`. */
declare const MANUAL_FILES: Record<string, string>;
declare const SERVER_SOURCE: string;
/** Whether this is the extension for VS Code in a browser. */
declare const IS_IN_BROWSER: boolean;
