// Shows which code did the work. A fast path gives the same answer as the general code, so only a
// look at the calls can tell that it was taken.

/** What `run` returns, and the calls meanwhile of a method or of a module's export. They still go through. */
export function watch(owner, name, run) {
  const property = Object.getOwnPropertyDescriptor(owner, name);
  const original = owner[name];
  if (typeof original !== 'function') throw new TypeError(`There is no function ${name} to watch`);
  const calls = [];
  function watched(...args) {
    const call = { self: this, args, result: undefined };
    calls.push(call);
    call.result = original.apply(this, args);
    return call.result;
  }
  Object.defineProperty(owner, name, { value: watched, configurable: true });
  try {
    return [run(), calls];
  } finally {
    if (property) Object.defineProperty(owner, name, property);
    else delete owner[name];
  }
}

export const callsOf = (owner, name, run) => watch(owner, name, run)[1];

export const countCalls = (owner, name, run) => callsOf(owner, name, run).length;
