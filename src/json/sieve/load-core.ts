// Loads the sieve's core on first use: as WebAssembly where that is allowed, and as JavaScript elsewhere.
import { buffer } from '../core/memory.js';
import * as inJavaScript from '../core/scan.js';
import { WASM_CODE } from '../wasm-code.js';

type Functions = typeof inJavaScript;

export interface Core extends Functions {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  /** The integer at an address. */
  read(address: number): number;
  write(address: number, value: number): void;
}

/** The part of the global that is used here, which Node's types leave out. */
declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object) => { exports: Functions & { memory: { buffer: ArrayBuffer } } };
};

function coreOf(functions: Functions, memory: ArrayBuffer): Core {
  const words = new Int32Array(memory);
  return {
    ...functions,
    bytes: new Uint8Array(memory),
    words,
    read: (address) => words[address >> 2] as number,
    write(address, value) {
      words[address >> 2] = value;
    },
  };
}

export const javaScriptCore = () => coreOf(inJavaScript, buffer);

export function webAssemblyCore(): Core {
  const code = Uint8Array.from(WASM_CODE, (character) => character.charCodeAt(0));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code));
  return coreOf(exports, exports.memory.buffer);
}

/** Tests put the other core here. */
export const loaded: { core?: Core | undefined } = {};

export function loadCore(): Core {
  try {
    loaded.core ??= webAssemblyCore();
  } catch {
    // A content security policy forbids it, or the runtime has no WebAssembly or no SIMD.
    loaded.core = javaScriptCore();
  }
  return loaded.core;
}
