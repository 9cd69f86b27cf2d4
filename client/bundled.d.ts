// The build puts these in.

/** The texts of `examples/`, by file name. */
declare const EXAMPLE_FILES: Record<string, string>;
/** Whether this is the extension for VS Code in a browser. */
declare const IS_IN_BROWSER: boolean;
