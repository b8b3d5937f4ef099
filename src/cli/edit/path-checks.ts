// Turns the signs of a wrong path, which doubtful-path.ts finds, into refusals and warnings.
// `editor.tabSize --set 2` is refused if the data has that as one key. It only gets a warning if the data
// has a similar key, such as "editor.fontSize". So does a deletion that leaves such a key behind, and a
// --set-text whose path and text look swapped.
import { shownKeys } from '../../path/print.js';
import type { CommandPath } from '../paths/command-path.js';
import type { Where } from '../paths/where.js';
import { type DottedKey, DoubtfulPath } from './doubtful-path.js';
import { commandFor, type EditOptions, editFlagOf, refusal } from './options.js';

/** The first warning of each kind. */
export type Warnings = Map<'swapped' | 'similar-key' | 'dotted-key' | 'repeated-key', string>;

export class PathChecks {
  readonly #doubts: DoubtfulPath;
  #filesDone = 0;

  constructor(
    private readonly path: CommandPath,
    private readonly where: Where | undefined,
    private readonly options: EditOptions,
    private readonly warnings: Warnings,
  ) {
    this.#doubts = new DoubtfulPath(path, options);
  }

  endFile(): void {
    this.#filesDone++;
  }

  /** False if `checkLeftKeys` can find nothing new in this text. */
  mayLeaveKey(text: Buffer): boolean {
    return !this.warnings.has('dotted-key') && this.#doubts.mayHoldDottedKey(text);
  }

  /** For an edit that creates what is missing. */
  checkNewNames(data: unknown, placeOf: () => string): void {
    const { path, options, warnings } = this;
    const existing = this.#doubts.existingKey(data);
    if (existing) {
      const problem = `${shownKeys([existing.key])} is one key here, and the path would add nested ones beside it`;
      throw refusal(problem, placeOf(), `Write: ${this.#commandForFile(existing)}`);
    }
    const similar = !warnings.has('similar-key') && this.#doubts.similarKey(data);
    if (similar) {
      const problem = `the path adds nested keys, but ${shownKeys([similar.key])} beside them is one key`;
      const advice = `For one key, write: ${this.#commandForFile(similar)}`;
      warnings.set('similar-key', `${placeOf()}: ${problem}\n${advice}`);
    }
    const swapped = !warnings.has('swapped') && this.#doubts.swappedPath(data);
    if (swapped) {
      const { steps } = swapped.plan;
      const textFlag = options.setText === undefined ? 'appendText' : 'setText';
      const meant = this.#commandWith({ steps }, { ...options, [textFlag]: String(path) });
      const problem = `the arguments look swapped: ${path} was taken as the path, and ${swapped} as the text`;
      warnings.set('swapped', `${problem}\nFor the other way round, write: ${meant}`);
    }
  }

  /** For an edit that passes over what is missing. */
  checkLeftKeys(data: unknown, placeOf: () => string): void {
    const left = !this.warnings.has('dotted-key') && this.#doubts.existingKey(data);
    if (!left || !this.path.withSteps(left.steps).compiled.has(data)) return;
    const problem = `${shownKeys([left.key])} is one key here, so the path leaves it`;
    const verb = editFlagOf(this.options)[0].slice('--'.length);
    const advice = `To ${verb} it, write: ${this.#commandForFile(left)}`;
    this.warnings.set('dotted-key', `${placeOf()}: ${problem}\n${advice}`);
  }

  /** For this file alone, since the path as it was typed may be right for the others. */
  #commandForFile(key: DottedKey): string {
    const files = this.options.files?.slice(this.#filesDone, this.#filesDone + 1) ?? [];
    return this.#commandWith(key, { ...this.options, files });
  }

  /** The command with another path, or only that path if no command can say the rest. */
  #commandWith({ steps }: Pick<DottedKey, 'steps'>, options = this.options): string {
    const conditions = this.where ? [this.where.condition] : [];
    return commandFor({ steps, conditions }, options) ?? String(this.path.withSteps(steps));
  }
}
