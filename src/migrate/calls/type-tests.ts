// What jsonpath-plus's type selectors ask of a value. `@other()` asks the call instead.
const isContainer = (value: unknown) => typeof value === 'object' && value !== null;

export const TYPE_TESTS: Readonly<Record<string, (value: unknown) => boolean>> = {
  '@null()': (value) => value === null,
  '@boolean()': (value) => typeof value === 'boolean',
  '@string()': (value) => typeof value === 'string',
  '@function()': (value) => typeof value === 'function',
  '@integer()': Number.isInteger,
  '@number()': Number.isFinite,
  '@nonFinite()': (value) => typeof value === 'number' && !Number.isFinite(value),
  '@array()': Array.isArray,
  '@object()': isContainer,
  '@scalar()': (value) => !isContainer(value) && typeof value !== 'function',
};
