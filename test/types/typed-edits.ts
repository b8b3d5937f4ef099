// What `stepwalk/typed` checks in `append`, `rename` and `applyPatch`.
import {
  append,
  appendIn,
  applyPatch,
  type PatchOperation,
  pathSet,
  redact,
  rename,
  renameIn,
} from 'stepwalk/typed';
import { type Any, some, typeOf } from './exact.js';

interface Post {
  title: string;
  tags?: ('new' | 'old')[] | null;
  replies: { by: string; likes: readonly number[] }[];
  views: Map<number, number>;
  'a/b~': boolean;
  extra: unknown;
}
declare const post: Post;

typeOf(append(post, 'tags', 'new')).is<Post>();
appendIn(post, 'replies', { by: '', likes: [] });
appendIn(post, 'replies[*].likes', 1);
append(post.replies, '$', { by: '', likes: [] });
append(post, 'extra.list', 1);
append(post, '..likes', 1);
append(post, some<string>(), 1);
append(some<unknown>(), 'a', 1);
export const push = <Item>(box: { items: Item[] }, item: Item) => append(box, 'items', item);
// @ts-expect-error: no such key
append(post, 'tgas', 'new');
// @ts-expect-error: not one of the tags
append(post, 'tags', 'hot');
// @ts-expect-error: one element, not a list
appendIn(post, 'replies[*].likes', [1]);
// @ts-expect-error: not an array
append(post, 'title', 'x');

typeOf(rename(post, 'replies[*].by', 'author')).is<Post>();
typeOf(renameIn(post, '..*', (key) => key.toUpperCase())).is<unknown>();
typeOf(renameIn(post, 'views[7]', 8)).is<Post>();
// @ts-expect-error: no such key
rename(post, 'replies[*].bye', 'author');
// @ts-expect-error: no such key
renameIn(post, 'titel', 'name');

typeOf(
  applyPatch(post, [
    { op: 'test', path: '/title', value: 'Old' },
    { op: 'add', path: '/tags/-', value: 'new' },
    { op: 'add', path: '/replies/0', value: { by: '', likes: [1] } },
    { op: 'replace', path: '/tags', value: ['old'] },
    { op: 'replace', path: '/views/7', value: 1 },
    { op: 'replace', path: '/a~1b~0', value: true },
    { op: 'replace', path: '', value: post },
    { op: 'add', path: '/extra/any/thing', value: 1 },
    { op: 'copy', from: '/replies/0/by', path: '/title' },
    { op: 'remove', path: `/replies/${some<number>()}` },
    { op: 'add', path: some<string>(), value: 1 },
  ]),
).is<Post>();
applyPatch(post, []);
applyPatch(post, some<PatchOperation[]>());
applyPatch(post, some<Any>());
applyPatch(some<unknown>(), [{ op: 'remove', path: '/a' }]);
export const patched = <Data>(data: Data, patch: PatchOperation[]) => applyPatch(data, patch);
// @ts-expect-error: no such key
applyPatch(post, [{ op: 'remove', path: '/replies/0/bye' }]);
// @ts-expect-error: no such key to move
applyPatch(post, [{ op: 'move', from: '/titel', path: '/title' }]);
// @ts-expect-error: not one of the tags
applyPatch(post, [{ op: 'add', path: '/tags/-', value: 'hot' }]);
// @ts-expect-error: it has no value
applyPatch(post, [{ op: 'add', path: '/title' }]);
// @ts-expect-error: no such operation, on any data
applyPatch(some<unknown>(), [{ op: 'delete', path: '/title' }]);
export const passed = <Patch extends PatchOperation[]>(patch: Patch) => applyPatch(post, patch);

typeOf(redact(post, ['title', '..by'])).is<Post>();
redact(post, pathSet({ by: '..by' }), { with: (_, node) => node.path });
// @ts-expect-error A misspelt path would hide nothing.
redact(post, ['titel']);
