// Types for the peers that ship none.

declare module 'dlv' {
  export default function dlv(data: unknown, path: string): unknown;
}

declare module 'jsonpath-faster' {
  const faster: { query(data: unknown, path: string): unknown[] };
  export default faster;
}

declare module 'JSONStream' {
  const JSONStream: { parse(keys: (string | true)[]): NodeJS.ReadWriteStream };
  export default JSONStream;
}
