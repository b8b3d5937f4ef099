/** The core as WebAssembly, a character for each byte. scripts/wasm.ts writes wasm-code.js during the build. */
export const WASM_CODE: string;
