// What Node, browsers and their workers all have beyond ECMAScript. Only `server/tsconfig.core.json` reads this file.

declare class TextEncoder {
  encode(text: string): Uint8Array;
}

declare class TextDecoder {
  constructor(encoding?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  decode(bytes: Uint8Array, options?: { stream?: boolean }): string;
}

declare function btoa(latin1: string): string;
declare function atob(base64: string): string;

// @ts-expect-error This line stops being an error if a library lets Node's types in.
declare const nodeMustBeUnknown: typeof process;
