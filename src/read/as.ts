// The built-in checks. Each is a Standard Schema.

import { listedChild } from '../model/children.js';
import { isEmpty } from '../model/keys.js';
import { kindOf, timeOf } from '../model/kinds.js';
import { toNumber } from '../model/to-number.js';
import { isArray, isBoolean, isInteger, isNumber, isObject, isString } from './guards.js';
import { parseIsoDate } from './iso-date.js';
import {
  type Check,
  type Checked,
  elementChecks,
  judgeOf,
  type Schema,
  VENDOR,
  type Verdict,
} from './judge.js';

/** Whether a check is one of these, whose messages say what was expected and quote no value. */
export function isBuiltIn(check: Check): boolean {
  return typeof check === 'object' && check['~standard'].vendor === VENDOR;
}

function schema<Output>(validate: (value: unknown) => Verdict<Output>): Schema<Output> {
  return { '~standard': { version: 1, vendor: VENDOR, validate } };
}

/** A check from a function that gives the output, or `undefined` to refuse. */
function converting<Output>(
  expected: string,
  convert: (value: unknown) => Output | undefined,
): Schema<Output> {
  const refusal = { issues: [{ message: `expected ${expected}` }] };
  return schema((input) => {
    const value = convert(input);
    return value === undefined ? refusal : { value };
  });
}

function accepting<Output>(expected: string, accepts: (value: unknown) => boolean): Schema<Output> {
  return converting(expected, (value) => (accepts(value) ? (value as Output) : undefined));
}

function toDate(value: unknown): Date | undefined {
  if (typeof value === 'string') return parseIsoDate(value);
  return isNumber(timeOf(value)) ? (value as Date) : undefined;
}

/** Missing, `null`, blank text or a container without children. */
export function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === '';
  const kind = kindOf(value);
  return kind === 'leaf' ? value === undefined || value === null : isEmpty(value, kind);
}

function arrayOf<C extends Check>(check: C): Schema<Checked<C>[]> {
  const judge = judgeOf(check);
  const ours = isBuiltIn(check);
  const arrayCheck = schema<Checked<C>[]>((array) => {
    if (!isArray(array)) return { issues: [{ message: 'expected an array' }] };
    const value: Checked<C>[] = [];
    for (let index = 0; index < array.length; index++) {
      const element = listedChild(array, 'array', index);
      const verdict: Verdict = element === undefined ? { issues: [] } : judge(element);
      if (verdict.issues) {
        const [issue] = verdict.issues;
        // Other libraries' messages quote the value, and ours must not.
        const message = (ours && issue?.message) || 'expected it to pass the check';
        return { issues: [{ message, path: [index, ...(issue?.path ?? [])] }] };
      }
      value.push(verdict.value as Checked<C>);
    }
    return { value };
  });
  elementChecks.set(arrayCheck, check);
  return arrayCheck;
}

function builtInChecks() {
  return Object.freeze({
    /** A string. */
    string: accepting<string>('a string', isString),
    /** A finite number. */
    number: accepting<number>('a number', isNumber),
    /** A safe integer. */
    integer: accepting<number>('a safe integer', isInteger),
    /** `true` or `false`. */
    boolean: accepting<boolean>('a boolean', isBoolean),
    /** An array. */
    array: accepting<unknown[]>('an array', isArray),
    /** An object or a class instance, but not an array or a Map. */
    object: accepting<Record<string, unknown>>('an object', isObject),
    /**
     * A finite number, or decimal text such as `"-37.3159"`, as a number. It refuses blank text, `0x10`,
     * `1,5` and digits beyond a safe integer.
     */
    numeric: converting('a number or decimal text', toNumber),
    /**
     * A valid Date, or `YYYY-MM-DD` as a Date. A time may follow after `T` or a space: `hh:mm`, `hh:mm:ss` or
     * `hh:mm:ss.fff`, with any number of decimals after a point or comma. It may end in `Z`, `±hh`, `±hhmm` or
     * `±hh:mm`, and is otherwise UTC. Other forms of ISO 8601, such as `20210401` and `2021-04`, are refused.
     */
    date: converting('a valid Date or ISO 8601 text', toDate),
    /** Anything but `null`, blank text and a container without children. */
    nonEmpty: accepting<NonNullable<unknown>>(
      'a value that is not empty',
      (value) => !isBlank(value),
    ),
    /** One of the given values. */
    oneOf: <const Values extends readonly unknown[]>(...values: Values) =>
      accepting<Values[number]>('one of the listed values', (value) => values.includes(value)),
    /** An array whose elements all pass a check, as the array of their outputs. */
    arrayOf,
    /** An instance of a class. */
    instanceOf: <Instance>(type: abstract new (...args: never) => Instance) =>
      accepting<Instance>(`an instance of ${type.name}`, (value) => value instanceof type),
  });
}

/**
 * Small checks for `getAs`, `field` and the like.
 *
 * @example getAs(user, 'address.geo.lat', as.numeric)
 */
export const as = /* @__PURE__ */ builtInChecks();
