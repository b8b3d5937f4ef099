// Collects generated JavaScript and turns it into a function.
//
// Nothing from a path is ever written into the text. Names, literals and steps reach the code as
// constants, which V8 folds just as well, so no path can become code.

/** The page or the runtime allows no code to be made from text. */
class GenerationForbidden extends Error {}

/** V8 does not optimise very long functions, so more steps and operands than this are faster interpreted. */
export const HEAVIEST = 100;

let generated = 0;
let isForbidden = false;

export class Source {
  private readonly constants = new Map<unknown, string>();
  private readonly functions: string[] = [];
  private variables = 0;

  /** The name under which the code can use a value. */
  constant(value: unknown): string {
    const name = this.constants.get(value) ?? `c${this.constants.size}`;
    this.constants.set(value, name);
    return name;
  }

  variable(): string {
    return `v${this.variables++}`;
  }

  define(name: string, parameters: string, body: string): void {
    this.functions.push(`const ${name} = (${parameters}) => {\n${body}\n};`);
  }

  /** The value of an expression over what has been defined. Throws where code generation is forbidden. */
  evaluate<Result>(expression: string): Result {
    // V8 optimises identical texts as one function, for all their data at once. The number makes
    // each unique.
    const text = `'use strict'; // ${generated++}
      const [${[...this.constants.values()]}] = constants;
      ${this.functions.join('\n')}
      return ${expression};`;
    return functionOf(text)([...this.constants.keys()]);
  }
}

function functionOf(text: string) {
  try {
    return new Function('constants', text);
  } catch (error) {
    // Browsers and runtimes refuse with different errors, but a SyntaxError would be a fault of ours.
    throw error instanceof SyntaxError ? error : new GenerationForbidden();
  }
}

/** What `generate` makes with a new source, or `undefined` where code generation is forbidden. */
export function withSource<Code>(generate: (source: Source) => Code): Code | undefined {
  try {
    return isForbidden ? undefined : generate(new Source());
  } catch (error) {
    if (!(error instanceof GenerationForbidden)) throw error;
    // Each further attempt would report another violation of the content security policy.
    isForbidden = true;
    return undefined;
  }
}
