// Decodes a JSON Pointer (RFC 6901), for `fromPointer` and for the advice on a pointer used as a path.

/**
 * The keys of a pointer such as `/a~1b`, or of one in a URI fragment such as `#/a%20b`. A stray `~`
 * stays as it is; a malformed percent escape is a `URIError`.
 */
export function pointerKeys(pointer: string): string[] {
  return (pointer[0] === '#' ? decodeURIComponent(pointer) : pointer)
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}
