// Parsed JSON is told from other objects by a load, without the slower questions.
import { expect, test } from 'vitest';
import { isClassInstance } from '../../src/model/instances.js';
import { kindOf, timeOf } from '../../src/model/kinds.js';

test.for([kindOf, timeOf, isClassInstance])('%o asks JSON for no tag and no prototype', (ask) => {
  function slowQuestions(object) {
    let count = 0;
    const counted = new Proxy(object, {
      get: (target, key) => (key === Symbol.toStringTag ? void count++ : target[key]),
      getPrototypeOf(target) {
        count++;
        return Object.getPrototypeOf(target);
      },
    });
    ask(counted);
    return count;
  }
  expect([slowQuestions({ a: 1 }), slowQuestions(new (class {})()) > 0]).toEqual([0, true]);
});
