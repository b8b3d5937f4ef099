// The worker's answers. It holds one document, and the result of the last path for paging through.
import { compile, explain, PathSyntaxError } from 'stepwalk';
import type { Methods, Outcome, Query, Source, Summary, View } from '../protocol.js';
import { complete } from './complete.js';
import { JsonDocument, offsetOf } from './document.js';
import { indent } from './indent.js';
import { open } from './open.js';
import { pick } from './pick.js';
import { Result } from './result.js';
import { startersFor } from './starters.js';
import { problemOf, respell } from './syntax.js';
import { translate, translationToOffer } from './translate.js';
import { type Pager, pagerFor, wholeText } from './views.js';

export const messageOf = (error: unknown) =>
  error instanceof Error ? error.message : String(error);

export function createMethods(): Methods {
  let document: JsonDocument | undefined;
  let last: { result: Result; pagers: Partial<Record<View, Pager>> } | undefined;

  function load(source: Source): Summary {
    document = last = undefined;
    if (!/\S/.test(source.text)) return { kind: 'empty' };
    try {
      document = new JsonDocument(source);
    } catch (error) {
      return { kind: 'invalid', message: messageOf(error), offset: offsetOf(error, source.text) };
    }
    const { dialect, outline, root } = document;
    const values = outline.count - root.id;
    return { kind: 'valid', dialect, values, starters: startersFor(root.value) };
  }

  function validDocument(): JsonDocument {
    if (!document) throw new Error('The document is not valid JSON yet.');
    return document;
  }

  function answerTo({ path, strict }: Query) {
    if (last?.result.query.path !== path || last.result.query.strict !== strict) {
      // The old result is let go first, since each may be as large as the document.
      last = undefined;
      last = { result: new Result(validDocument(), { path, strict }), pagers: {} };
    }
    return last;
  }

  function outcomeOf(query: Query, view: View, page: number): Outcome {
    const { path, strict } = query;
    if (path.trim() === '') return { kind: 'no-path' };
    const compiled = compile(path, { strict });
    if (!document) return { kind: 'no-document' };
    const { singular } = compiled;
    const { result, pagers } = answerTo(query);
    const why = result.count === 0 ? explain(document.root.value, compiled) : undefined;
    if (why && !why.found) {
      const suggestion = why.suggestion && respell({ path: why.suggestion, strict });
      return { kind: 'no-match', singular, message: why.message, suggestion };
    }
    pagers[view] ??= pagerFor(result, view);
    return { kind: 'found', singular, count: result.count, page: pagers[view](page) };
  }

  return {
    open,
    load,
    respell,
    translate,
    translationToOffer: (query) => translationToOffer(document, query),
    indent: () => indent(validDocument().outline.text),
    run(request) {
      try {
        return outcomeOf(request, request.view, request.page);
      } catch (error) {
        if (error instanceof PathSyntaxError) return problemOf(error);
        last = undefined;
        return { kind: 'failed', message: messageOf(error) };
      }
    },
    highlight: (query) => answerTo(query).result.highlights(),
    write: (request) => wholeText(answerTo(request).result, request.flat),
    pick: ({ offset, strict }) => (document ? pick(document, offset, strict) : { kind: 'nothing' }),
    complete: (request) => (document ? complete(document, request, request.cursor) : []),
  };
}
