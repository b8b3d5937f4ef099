// Deep documents are read and printed without recursion.
import { expect, test } from 'vitest';
import { printed, stepwalk } from '../cli/run.js';

const deep = (leaf) => `${'{"a":'.repeat(9000)}${leaf}${'}'.repeat(9000)}`;

test.for(['1', '9007199254740993', '1e999'])(
  '9,000 levels around %s read and print',
  async (leaf) => {
    expect(await stepwalk(['$'], deep(leaf))).toEqual(printed(deep(leaf)));
    expect(await stepwalk(['..[?@ >= 1e0]'], deep(leaf))).toEqual(printed(leaf));
    expect(await stepwalk(['unflatten'], (await stepwalk(['flatten'], deep(leaf))).stdout)).toEqual(
      printed(deep(leaf)),
    );
    const files = { 'e.tsv': `path\texpected\n$\t${deep(leaf)}` };
    expect(await stepwalk(['check', 'e.tsv'], deep(leaf), { files })).toEqual(
      printed('1 check passed'),
    );
  },
);
