/** The core as WebAssembly, in base64. scripts/wasm.ts writes wasm-code.js during the build. */
export const WASM_CODE: string;
