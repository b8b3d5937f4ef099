import fc from 'fast-check';
import { flatten, unflatten } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { runs } from '../support/seed.js';
import { deepFreeze, thrownBy } from '../support/values.js';

const read = (text, options) => unflatten(new URLSearchParams(text), { form: true, ...options });

describe('unflatten with form', () => {
  test.for([
    ['', {}],
    ['cart[0][sku]=a&cart[1][sku]=b&cart[0][n]=1', { cart: [{ sku: 'a', n: '1' }, { sku: 'b' }] }],
    ['size=s&x=&size=m&size=s', { size: ['s', 'm', 's'], x: '' }],
    ['a[b]=1&a[b]=2', { a: { b: ['1', '2'] } }],
    ['tag[]=x', { tag: ['x'] }],
    ['tag=x&tag[]=y&tag=z', { tag: ['x', 'y', 'z'] }],
    ['qty[12]=1', { qty: { 12: '1' } }],
    ['qty[99999999999]=1&qty[2147483648]=2', { qty: { 99999999999: '1', 2147483648: '2' } }],
    ['a[1]=y&a[0]=x', { a: ['x', 'y'] }],
    ['a[0]=x&a[2]=y', { a: { 0: 'x', 2: 'y' } }],
    ['a[0]=x&a[k]=y', { a: { 0: 'x', k: 'y' } }],
    ['a[0]=x&a[01]=y&a[-1]=z', { a: { 0: 'x', '01': 'y', '-1': 'z' } }],
    ['a[0]=x&a[0]=y', { a: [['x', 'y']] }],
    ['a[]=new&a[0]=old', { a: ['old', 'new'] }],
    ['m[0][0]=a&m[1][]=b', { m: [['a'], ['b']] }],
    ['r[][a]=1&r[][b]=2&r[][a]=3', { r: [{ a: '1', b: '2' }, { a: '3' }] }],
    ['r[][a]=1&r[][t][]=x&r[][t][]=y', { r: [{ a: '1', t: ['x', 'y'] }] }],
    ['r[][a]=1&r[][a][b]=2&r[]=3', { r: [{ a: '1' }, { a: { b: '2' } }, '3'] }],
    ['r[][]=1&r[][]=2', { r: [['1'], ['2']] }],
    [
      'u.name=a&u[age]=1&l[0].id=2&l.1.id=3',
      { u: { name: 'a', age: '1' }, l: [{ id: '2' }, { id: '3' }] },
    ],
    [
      "h[a.com]=1&h[x y]=2&h[it's]=3&h['q]=4",
      { h: { 'a.com': '1', 'x y': '2', "it's": '3', "'q": '4' } },
    ],
    ["a['0']=x&b['c]d']=y", { a: { 0: 'x' }, b: { 'c]d': 'y' } }],
    ['a[b=1&c]=2&d[e]f=3&$=4&=5', { 'a[b': '1', 'c]': '2', 'd[e]f': '3', $: '4', '': '5' }],
    ['$=1', { $: '1' }],
    ['[]=x&[]=y', ['x', 'y']],
  ])('%s', ([text, expected]) => {
    expect(read(text)).toStrictEqual(expected);
  });

  test('FormData keeps its files', () => {
    const form = new FormData();
    form.append('post[files][]', new Blob(['text']), 'a.txt');
    form.append('post[title]', 'Hi');
    const { post } = unflatten(form, { form: true });
    expect([post.files.length, post.files[0].name, post.title]).toEqual([1, 'a.txt', 'Hi']);
  });

  test('an object of fields is left as it was', () => {
    const fields = deepFreeze({
      'tag[]': ['x', 'y'],
      tag: 'z',
      size: ['s'],
      a: null,
      b: undefined,
    });
    expect(unflatten(fields, { form: true })).toStrictEqual({
      tag: ['x', 'y', 'z'],
      size: ['s'],
      a: null,
    });
  });

  test.for([
    ['a=1&a[b]=2', '"a" and "a[b]"', '1', { b: '2' }],
    ['a[0]=1&x=&a=2', '"a[0]" and "a"', ['1'], '2'],
    ['a[]=1&a[k]=2', '"a[]" and "a[k]"', ['1'], { k: '2' }],
    ['a[5]=1&a[]=2', '"a[5]" and "a[]"', { 5: '1' }, ['2']],
  ])('%s is a collision', ([text, keys, first, last]) => {
    const { code, message } = thrownBy(() => read(text));
    expect([code, message]).toEqual(['key-collision', expect.stringContaining(keys)]);
    expect(read(text, { onConflict: 'first' }).a).toEqual(first);
    expect(read(text, { onConflict: 'last' }).a).toEqual(last);
  });

  test('takes the other options', () => {
    const options = { separator: '__', transformKey: (name) => name.toLowerCase() };
    expect(read('A__B[C][0]=1&D.E[]=2', options)).toEqual({ a: { b: { c: ['1'] } }, 'd.e': ['2'] });
    expect(read('a[b]=1', { form: false })).toEqual({ 'a[b]': '1' });
    expect(() => read('', { arrays: 'dots' })).toThrow('arrays does not go with form');
    expect(() => read('', { form: 'yes' })).toThrow('must be of type boolean');
    expect(() => flatten({}, { form: true })).toThrow('Unknown option "form"');
  });

  test('reaches no prototype', () => {
    const data = read('__proto__[planted]=1&constructor[prototype][planted]=2&toString[]=3');
    expect(JSON.stringify(data)).toBe(
      '{"__proto__":{"planted":"1"},"constructor":{"prototype":{"planted":"2"}},"toString":["3"]}',
    );
    expect([data.planted, {}.planted]).toEqual([undefined, undefined]);
  });

  test('depth is limited, but not by the stack', () => {
    expect(Object.values(flatten(read(`a${'[b]'.repeat(9000)}=1`)))).toEqual(['1']);
    expect(thrownBy(() => read(`a${'[]'.repeat(10_000)}=1`)).code).toBe('max-depth');
  });

  test('fields in any order give back the data that they spell', () => {
    const name = fc.constantFrom('a', 'b', 'x y', 'a.b', '7', '01', 'constructor');
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.string({ maxLength: 2 }),
        fc.array(tie('value'), { minLength: 1, maxLength: 3 }),
        fc.dictionary(name, tie('value'), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
      ),
    }));
    const fieldsOf = (each, key) =>
      typeof each === 'string'
        ? [[key, each]]
        : Object.entries(each).flatMap(([name, inner]) => fieldsOf(inner, `${key}[${name}]`));
    const cases = value.chain((root) => {
      const fields = fieldsOf(root, 'root');
      return fc.tuple(fc.constant(root), fc.shuffledSubarray(fields, { minLength: fields.length }));
    });
    fc.assert(
      fc.property(cases, ([root, fields]) => {
        expect(JSON.parse(JSON.stringify(unflatten(fields, { form: true })))).toEqual({ root });
      }),
      { numRuns: runs(200) },
    );
  });
});
