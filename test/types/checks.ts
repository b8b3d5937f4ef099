// What checks give, our own and those of Zod, Valibot and ArkType, wherever one is taken.
import { type } from 'arktype';
import { as, at, type Check, explain, getAs, getOrThrow, getString } from 'stepwalk';
import * as v from 'valibot';
import { z } from 'zod';
import { type Any, some, typeOf } from './exact.js';

declare const data: unknown;
declare const user: { name: string; boss?: { name: string | null } };
declare function isPoint(value: unknown): value is { x: number };
declare function isAny(value: unknown): value is Any;
declare abstract class Shape {
  area: number;
}

// Built-in checks
typeOf(getOrThrow(data, 'a', as.string)).is<string>();
typeOf(getOrThrow(data, 'a', as.number)).is<number>();
typeOf(getOrThrow(data, 'a', as.integer)).is<number>();
typeOf(getOrThrow(data, 'a', as.numeric)).is<number>();
typeOf(getOrThrow(data, 'a', as.boolean)).is<boolean>();
typeOf(getOrThrow(data, 'a', as.date)).is<Date>();
typeOf(getOrThrow(data, 'a', as.array)).is<unknown[]>();
typeOf(getOrThrow(data, 'a', as.object)).is<Record<string, unknown>>();
typeOf(getOrThrow(data, 'a', as.nonEmpty)).is<NonNullable<unknown>>();
typeOf(getOrThrow(data, 'a', as.oneOf('S', 1, null))).is<'S' | 1 | null>();
typeOf(getOrThrow(data, 'a', as.arrayOf(as.arrayOf(as.date)))).is<Date[][]>();
typeOf(getOrThrow(data, 'a', as.arrayOf(z.string()))).is<string[]>();
typeOf(getOrThrow(data, 'a', as.instanceOf(Shape))).is<Shape>();

// Guards
typeOf(getOrThrow(data, 'a', isPoint)).is<{ x: number }>();
typeOf(getOrThrow(data, 'a', (value) => value !== 0)).is<unknown>();
typeOf(getOrThrow(data, 'a', isAny)).is<unknown>();
typeOf(getOrThrow(data, 'a', some<Check>())).is<unknown>();
typeOf(getOrThrow(data, 'a', some<Any>())).is<unknown>();
// @ts-expect-error: a check is given values of any kind
getAs(data, 'a', (text: string) => text.length > 0);
// @ts-expect-error: a check is synchronous
getAs(data, 'a', async () => true);

// Schemas give their output, not their input.
const untyped = {
  '~standard': { version: 1 as const, vendor: 'own', validate: () => ({ value: 1 }) },
};
typeOf(getOrThrow(data, 'a', z.object({ id: z.number() }))).is<{ id: number }>();
typeOf(getOrThrow(data, 'a', z.string().transform(Number))).is<number>();
typeOf(getOrThrow(data, 'a', z.any())).is<unknown>();
typeOf(getOrThrow(data, 'a', v.object({ id: v.number() }))).is<{ id: number }>();
typeOf(getOrThrow(data, 'a', v.pipe(v.string(), v.transform(Number)))).is<number>();
typeOf(getOrThrow(data, 'a', v.any())).is<unknown>();
typeOf(getOrThrow(data, 'a', type({ id: 'number' }))).is<{ id: number }>();
typeOf(getOrThrow(data, 'a', type('string.numeric.parse'))).is<number>();
typeOf(getOrThrow(data, 'a', untyped)).is<number>();

// Fallbacks
typeOf(getAs(data, 'a', as.string)).is<string | undefined>();
typeOf(getAs(data, 'a', as.numeric, 0)).is<number>();
typeOf(getAs(data, 'a', as.string, null)).is<string | null>();
typeOf(getAs(data, 'a', as.string, undefined)).is<string | undefined>();
typeOf(getAs(data, 'a', as.arrayOf(as.string), [])).is<string[]>();
typeOf(getAs(data, 'a', as.oneOf('S', 'M'), 'M')).is<'S' | 'M'>();
typeOf(getAs(data, 'a', z.string().optional(), '')).is<string>();
typeOf(getAs(data, 'a', z.string().optional(), undefined)).is<string | undefined>();
typeOf(getAs(data, 'a', as.string, some<Any>())).is<unknown>();
typeOf(getString(data, 'a', null)).is<string | null>();
typeOf(getString(data, 'a', some<Any>())).is<unknown>();

// Without a check
typeOf(getOrThrow(user, 'boss.name')).is<string | null>();
typeOf(getOrThrow(user, ['name'])).is<string>();
typeOf(getOrThrow(data, 'a')).is<unknown>();
typeOf(getOrThrow(some<Any>(), 'a')).is<unknown>();

const explanation = explain(data, 'a', as.date);
if (explanation.found) typeOf(explanation.value).is<Date>();
else {
  typeOf(explanation.reason).is<
    'missing-key' | 'out-of-range' | 'not-a-container' | 'no-match' | 'wrong-type'
  >();
  typeOf(explanation.suggestion).is<string | undefined>();
}

// Cursors
const cursor = at(some<Any>(), 'a').at('b').or('c').nonEmpty();
typeOf(cursor.value()).is<unknown>();
typeOf(cursor.as(as.date)).is<Date | undefined>();
typeOf(cursor.as(v.optional(v.string()), '')).is<string>();
typeOf(cursor.as(as.string, null)).is<string | null>();
typeOf(cursor.as(as.string, some<Any>())).is<unknown>();

// Exported, so that their inferred types must be nameable in declarations.
export const checks = [as, as.string, as.arrayOf(as.date)] as const;
export const exported = { explanation, cursor };
export const readAs = <C extends Check>(check: C) => getAs(data, 'a', check);
export const readOr = <C extends Check, Fallback>(check: C, or: Fallback) =>
  getAs(data, 'a', check, or);
export const required = <Data>(from: Data) => getOrThrow(from, 'name');
typeOf(readAs(as.date)).is<Date | undefined>();
typeOf(readOr(as.date, null)).is<Date | null>();
typeOf(required(user)).is<string>();
