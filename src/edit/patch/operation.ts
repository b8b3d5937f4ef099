// One operation of a JSON Patch (RFC 6902, section 4), checked and with its pointers read.

import { PathSyntaxError } from '../../../grammar/syntax-error.js';
import { type PatchCode, PatchError } from '../../errors.js';
import { tooDeep } from '../../limits/depth.js';
import { DEFAULT_LIMITS } from '../../limits/limits.js';
import { childByKey } from '../../model/children.js';
import { describe } from '../../model/describe.js';
import { kindOf } from '../../model/kinds.js';
import { fromPointer } from '../../path/pointer.js';
import { shown } from '../../path/print.js';

/** One operation of a JSON Patch. `path` and `from` are JSON Pointers, such as `/items/0`. */
export type PatchOperation =
  | { readonly op: 'add' | 'replace' | 'test'; readonly path: string; readonly value: unknown }
  | { readonly op: 'remove'; readonly path: string }
  | { readonly op: 'move' | 'copy'; readonly path: string; readonly from: string };

/** Reads the members that an operation needs. The RFC has all others ignored. */
export class OperationReader {
  constructor(
    private readonly given: unknown,
    private readonly index: number,
  ) {
    if (kindOf(given) !== 'object')
      throw this.failure('invalid-operation', `it is ${describe(given)}, not an object`);
  }

  failure(code: PatchCode, problem: string): PatchError {
    return new PatchError(code, this.index, `Operation ${this.index} failed: ${problem}`);
  }

  member(name: 'op' | 'path' | 'from' | 'value'): unknown {
    const member = childByKey(this.given, 'object', name);
    if (member === undefined) throw this.failure('invalid-operation', `it has no "${name}"`);
    return member;
  }

  /** The keys of a pointer. A patch does not take the form that starts with `#`. */
  pointer(name: 'path' | 'from'): string[] {
    const text = this.member(name);
    if (typeof text !== 'string')
      throw this.failure('invalid-operation', `"${name}" is ${describe(text)}, not a string`);
    const refusal = (rule: string) =>
      this.failure('invalid-pointer', `"${name}" is "${shown(text)}", but a JSON Pointer ${rule}`);
    if (text !== '' && text[0] !== '/') throw refusal("is empty or starts with '/'");
    try {
      // Few pointers have an escape, and splitting the rest is much faster; bench/edit.ts measures it.
      const keys = text.includes('~') ? fromPointer(text) : text.split('/').slice(1);
      if (keys.length > DEFAULT_LIMITS.maxDepth) throw tooDeep(DEFAULT_LIMITS.maxDepth);
      return keys;
    } catch (error) {
      throw error instanceof PathSyntaxError ? refusal("writes '~' as '~0'") : error;
    }
  }
}
