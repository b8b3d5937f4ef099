// Runs a pattern in time linear in the text.
//
// The pattern's tree is first built into states (a Thompson automaton). A state reads one character,
// checks an assertion such as `^`, or just leads on to others. Matching never backtracks: it keeps the
// whole set of states that the text so far can have reached, which is called a position here.
//
// Working out the next position is slow, so each position remembers where each character led. After a
// few texts, most characters cost one array lookup. When too much is remembered, it is all dropped.
//
// Beyond ASCII there are too many characters for that. Those that no state can tell apart form a class,
// and a position remembers where the class led.

import type { VisitBudget } from '../../limits/visits.js';
import { SCANNED_PER_VISIT } from '../../limits/visits.js';
import type { Assertion, Tree } from './syntax.js';

/** A state reads a character, checks an assertion, or with neither just leads on. */
interface State {
  readonly id: number;
  readonly reads: RegExp | undefined;
  readonly assertion: Assertion | undefined;
  readonly next: State[];
  /** The last call of `spread` that reached it, so that no call takes it twice. */
  round: number;
}

type Side = 'edge' | 'word' | 'other';

/** All the states that the text so far can have led to, and where each character leads from there. */
interface Position {
  readonly states: readonly State[];
  readonly before: Side;
  /**
   * The next position for each ASCII character or class seen so far. A boolean means that the outcome
   * is already known.
   */
  readonly after: (Position | boolean | undefined)[];
  acceptsEnd: boolean | undefined;
}

/** Roughly the words of memory that one pattern's positions may take before they are dropped. */
const MAX_REMEMBERED = 40_000;
const ASCII = 128;
/** The classes of characters are kept in pages of 256, which each take about this many words. */
const WORDS_PER_PAGE = 80;

function holds(assertion: Assertion, before: Side, after: Side): boolean {
  if (assertion === '^') return before === 'edge';
  if (assertion === '$') return after === 'edge';
  return ((before === 'word') !== (after === 'word')) === (assertion === '\\b');
}

export class Automaton {
  private size = 0;
  private round = 0;
  private remembered = 0;
  private readonly natives = new Map<string, RegExp>();
  private readonly positions = new Map<string, Position>();
  /** The number of each class, by the states' answers for it, and the class of each character seen. */
  private readonly classes = new Map<string, number>();
  private pages: (Uint16Array | undefined)[] = [];
  private pageCount = 0;
  private readonly accept = this.state([]);
  private readonly entry: State;
  private readonly wordCharacter: RegExp;
  private start: Position | undefined = undefined;

  constructor(
    tree: Tree,
    private readonly whole: boolean,
    private readonly ignoreCase: boolean,
  ) {
    this.wordCharacter = this.native('\\w');
    this.entry = this.build(tree, whole ? this.state([this.accept], undefined, '$') : this.accept);
  }

  matches(text: string, budget: VisitBudget): boolean {
    budget.spend(Math.floor(text.length / SCANNED_PER_VISIT));
    this.start ??= this.position([this.entry], 'edge');
    let position = this.start;
    for (let at = 0; at < text.length; at++) {
      const code = text.codePointAt(at) as number;
      if (code > 0xffff) at++;
      const kind =
        code < ASCII ? code : this.pages[code >> 8]?.[code & 255] || this.classOf(code, budget);
      const next: Position | boolean =
        position.after[kind] ?? this.advance(position, code, kind, budget);
      if (typeof next === 'boolean') return next;
      position = next;
    }
    position.acceptsEnd ??= this.spread(position, 'edge', budget).includes(this.accept);
    return position.acceptsEnd;
  }

  private state(next: State[], reads?: RegExp, assertion?: Assertion): State {
    return { id: this.size++, reads, assertion, next, round: 0 };
  }

  /** Native patterns test single characters only, where they cannot backtrack. */
  private native(source: string): RegExp {
    const native = this.natives.get(source) ?? new RegExp(source, this.ignoreCase ? 'iu' : 'u');
    this.natives.set(source, native);
    return native;
  }

  /** The state that matches `tree` and then goes on to `next`. */
  private build(tree: Tree, next: State): State {
    switch (tree.kind) {
      case 'character':
        return this.state([next], this.native(tree.source));
      case 'assertion':
        return this.state([next], undefined, tree.assertion);
      case 'sequence':
        return tree.parts.reduceRight((rest, part) => this.build(part, rest), next);
      case 'choice': {
        const options = tree.parts.map((part) => this.build(part, next));
        return options.length === 1 ? (options[0] as State) : this.state(options);
      }
      case 'repeat': {
        let entry = next;
        if (tree.max === Infinity) {
          entry = this.state([next]);
          entry.next.push(this.build(tree.part, entry));
        } else {
          for (let copy = tree.min; copy < tree.max; copy++) {
            entry = this.state([this.build(tree.part, entry), next]);
          }
        }
        for (let copy = 0; copy < tree.min; copy++) entry = this.build(tree.part, entry);
        return entry;
      }
    }
  }

  /** Every state that a position reaches without reading. */
  private spread({ states, before }: Position, after: Side, budget: VisitBudget): State[] {
    const round = ++this.round;
    const reached: State[] = [];
    const open = [...states];
    for (let state = open.pop(); state; state = open.pop()) {
      if (state.round === round) continue;
      state.round = round;
      reached.push(state);
      if (state.reads || (state.assertion && !holds(state.assertion, before, after))) continue;
      for (const next of state.next) open.push(next);
    }
    budget.spendOnPattern(reached.length);
    return reached;
  }

  private classOf(code: number, budget: VisitBudget): number {
    const character = String.fromCodePoint(code);
    let answers = '';
    for (const native of this.natives.values()) answers += Number(native.test(character));
    budget.spendOnPattern(this.natives.size);
    const kind = this.classes.get(answers) ?? ASCII + this.classes.size;
    // Past this, each new character is a class of its own, and its answers are not kept.
    if (this.classes.size * answers.length > MAX_REMEMBERED) return MAX_REMEMBERED + code;
    this.classes.set(answers, kind);
    if (this.pageCount * WORDS_PER_PAGE > MAX_REMEMBERED) [this.pages, this.pageCount] = [[], 0];
    const page = this.pages[code >> 8] ?? new Uint16Array(256);
    if (page !== this.pages[code >> 8]) this.pageCount++;
    this.pages[code >> 8] = page;
    page[code & 255] = kind;
    return kind;
  }

  private advance(
    position: Position,
    code: number,
    kind: number,
    budget: VisitBudget,
  ): Position | boolean {
    const character = String.fromCodePoint(code);
    const side = this.wordCharacter.test(character) ? 'word' : 'other';
    const reached = this.spread(position, side, budget);
    // A search may start at any character.
    const states = this.whole ? [] : [this.entry];
    for (const state of reached)
      if (state.reads?.test(character)) states.push(state.next[0] as State);
    const next =
      reached.includes(this.accept) || (states.length > 0 && this.position(states, side));
    this.remembered += kind < 2 * ASCII ? 4 : 64;
    position.after[kind] = next;
    return next;
  }

  private position(states: State[], before: Side): Position {
    if (this.remembered > MAX_REMEMBERED) {
      this.positions.clear();
      this.remembered = 0;
      this.start = undefined;
    }
    const name =
      before + String.fromCharCode(...Uint16Array.from(states.map(({ id }) => id)).sort());
    let position = this.positions.get(name);
    if (!position) {
      position = { states, before, after: [], acceptsEnd: undefined };
      this.positions.set(name, position);
      this.remembered += states.length + 128;
    }
    return position;
  }
}
