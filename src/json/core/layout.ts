// The sieve's memory, which is the same in WebAssembly and in JavaScript. It never grows: text goes
// through it one window at a time, and what is kept is taken out after each window.
// Every number here is an address or a size in bytes.

/** Where `scan` goes on: one of the `expecting` values below. */
export const EXPECTING = 0;
/** The frame of the innermost open container. */
export const FRAME = 4;
/** The frame of the innermost container whose children are each looked up in the table. */
export const ENTERED = 8;
/** The table's state for the value that is being read. */
export const CHILD = 12;
/** How many bytes are kept, and how many of those have been taken out of the output area. */
export const KEPT = 16;
export const DRAINED = 20;
/** What `KEPT` was before the member or element that is being read. */
export const MARK = 24;
/** Input that is to be kept but is not copied yet. Either is 0 when not set. */
export const COPY_FROM = 28;
export const COPY_TO = 32;
/** Set when a string has an escape. */
export const ESCAPED = 36;
/** Counts the values that make it worth keeping the optional containers around them. */
export const FINDS = 40;
/** What `KEPT` was after a stream's last whole record. */
export const RECORDS_END = 44;
/** The end of the list of key hashes. */
export const HASHES_END = 48;
/** Set when a key that was left out may be the same as one that was kept, or a record has a key. */
export const KEY_MAY_REPEAT = 52;
/** The line feeds in this window, and where the line would start if each UTF-16 unit were one byte. */
export const LINE_FEEDS = 56;
export const LINE_START = 60;
/** Set when documents follow one another. */
export const TAKES_LINES = 64;
/** Counts the values that a stream has entered on the way to its records. */
export const OUTER_COUNT = 68;
/** The number of the line on which `scan` was last started. */
export const FIRST_LINE = 72;

/** One frame for each open container. The first stands for the input as a list of documents. */
export const FRAMES = 96;
export const FRAME_SIZE = 32;
/** The deepest frame there is space for. A test holds this to the limit on depth. */
export const LAST_FRAME = FRAMES + 10_000 * FRAME_SIZE;

// The fields of a frame. Only a container that is followed uses more than the first.
export const CLOSER = 0;
export const STATE = 4;
export const INDEX = 8;
/** What `KEPT` was before the container's key, and before its opening bracket. */
export const BEFORE_KEY = 12;
export const BEFORE_VALUE = 16;
export const FINDS_BEFORE = 20;
export const FIRST_HASH = 24;
/** What `KEPT` was after the container's last whole child. */
export const CHILDREN_END = 28;

/** The first frame's closer. It equals no byte, so nothing closes the list of documents. */
export const NO_CLOSER = 256;

/** The table of what a path can reach; table.ts writes it. Its first state is `SKIP`. */
export const TABLE = 0x50000;
export const TABLE_SIZE = 0x10000;
export const SKIP = TABLE;

// The fields of a state.
export const FLAGS = 0;
/** The state of a member that `NAMES` does not list. */
export const OTHER_MEMBERS = 4;
/** A bit for the length, modulo 32, of each listed name. */
export const NAME_LENGTHS = 8;
/** Points to triples: a name's length, its text and its state. A length of 0 ends them. */
export const NAMES = 12;
/** Points to pairs: an index, and the state of the elements up to it. */
export const ELEMENTS = 16;
/** For `TESTS_NUMBER`, the bounds. For `TESTS_TEXT`, the length of the text and where it is. */
export const TEST = 20;
export const STATE_SIZE = 28;

// The flags of a state. A value that is neither copied nor followed is written as 0.
/** Copy the value as it stands, unless it is a container to follow. */
export const COPIES = 1;
/** Look up each child of a container. */
export const ENTERS = 2;
/** Write nothing of the container itself: a stream's records are somewhere inside it. */
export const IS_OUTER = 4;
/** Write each record's key before it. */
export const KEYS_RECORDS = 8;
/** Leave the value out unless there is a find inside it. */
export const TENTATIVE = 16;
/** Write 0 for an optional value in place of leaving it out. */
export const HOLDS_PLACE = 32;
export const IS_FIND = 64;
/** The value is a find if it may be within the bounds, or may be the text. */
export const TESTS_NUMBER = 128;
export const TESTS_TEXT = 256;
/** Members may be left out, so check that none repeats the key of one that is kept. */
export const HASHES_KEYS = 512;
/** With `KEYS_RECORDS`: a record's key is the number of the line on which it starts. */
export const KEYS_BY_LINE = 1024;

export const HASHES = TABLE + TABLE_SIZE;
/** A key that had escapes, or was cut by a window's end, as plain text. */
export const PLAIN_KEY = HASHES + 0x10000;

/** A bit for each byte of the window; see memory.wasm.ts. */
export const MARKS = PLAIN_KEY + 0x1000;

/** The window. A zero byte follows its text, and stops every loop without a test of the position. */
export const INPUT = MARKS + 0x2100;
export const WINDOW_SIZE = 0x10000;
/** The gap holds bytes left from the window before, and lets a loop read 16 bytes at a time. */
export const OUTPUT = INPUT + WINDOW_SIZE + 0x100;
/** A record of one digit grows sevenfold when its index is written before it. */
export const MEMORY_SIZE = 0xf0000;

// What the syntax allows next, in the order in which `scan` tests for it.
export const FIRST_KEY = 0;
export const KEY = 1;
export const IN_KEY = 2;
export const COLON = 3;
export const FIRST_VALUE = 4;
export const VALUE = 5;
export const IN_STRING = 6;
export const COMMA = 7;
/** `scan` has stopped after a key that its caller must decode. */
export const DECODED_KEY = 8;
