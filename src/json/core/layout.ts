// The map of the core's memory, which is the same in WebAssembly and in JavaScript. The core cannot use
// objects, so its variables and structures stand at fixed addresses, and this file names them.
//
// From low to high the memory holds: registers, a stack of frames, the table, the window of input, the
// output, and the space for cells. It never grows, since the output is taken out after each window.
// Every number here is an address, an offset or a size in bytes.

// Registers: the core's variables, of four bytes each.
/** What the grammar allows next: one of the values at the end of this file. */
export const EXPECTING = 0;
/** The frame of the innermost open container. */
export const FRAME = 4;
/** The frame of the innermost container that was entered. Deeper ones are only checked, or copied whole. */
export const ENTERED = 8;
/** The table's state for the value that is being read. */
export const CHILD = 12;
/** How many bytes are kept. A "position" below is an earlier value of this count. */
export const KEPT = 16;
/** How many of the kept bytes have been taken out of the output area. */
export const DRAINED = 20;
/** The position before the current member or element, to go back to if it is not wanted. */
export const MARK = 24;
/** The range of input that is to be kept, but is not copied yet. An end that is not known is 0. */
export const COPY_FROM = 28;
export const COPY_TO = 32;
/** The address of the last thing that would print differently once parsed, such as an escape or `1.50`. */
export const RESPELLED = 36;
/** Counts what has been found. A tentative container is kept if this grew while it was open. */
export const FINDS = 40;
/** The position after a stream's last whole record. */
export const RECORDS_END = 44;
/** The end of the list of key hashes; see repeats.ts. */
export const HASHES_END = 48;
/** Set when a repeated key could make the answer differ from that of `JSON.parse`. */
export const KEY_MAY_REPEAT = 52;
/** How many line feeds `scan` has passed since it was last started. */
export const LINE_FEEDS = 56;
/** Where the line starts, moved on so that the distance to it counts UTF-16 units and not bytes. */
export const LINE_START = 60;
/** Set when the input may hold several documents. */
export const TAKES_LINES = 64;
/** How many outer values a stream has met. More than its path has steps means a repeated key. */
export const OUTER_COUNT = 68;
/** The number of the line on which `scan` was last started. */
export const FIRST_LINE = 72;
/** The frame of the array whose elements are read as cells, or 0 if none is. */
export const CELL_FRAME = 76;
/** The ends of the rows and of the places that cells.ts has written in this window. */
export const ROWS_END = 80;
export const PLACES_END = 84;
/** The position at which the rows stand among the records that were kept as text. */
export const ROWS_POSITION = 88;
export const ROW_SIZE = 92;
/** A frame whose next child is to be noted, or 0. It is cleared once that child has begun. */
export const WATCHED_FRAME = 96;
/** The address at which that child or its key starts, and its index, which is -1 for a member. */
export const NOTED_START = 100;
export const NOTED_INDEX = 104;

/** One frame for each open container. The first stands for the input as a list of documents. */
export const FRAMES = 128;
export const FRAME_SIZE = 32;
/** The deepest frame there is space for. A test holds this to the limit on depth. */
export const LAST_FRAME = FRAMES + 10_000 * FRAME_SIZE;

// The fields of a frame. Only a container that was entered uses more than the first.
/** The byte that closes the container. */
export const CLOSER = 0;
export const STATE = 4;
/** The index of the array's next element. */
export const INDEX = 8;
/** The positions before the container's key, and before its opening bracket. */
export const BEFORE_KEY = 12;
export const BEFORE_VALUE = 16;
/** What `FINDS` and `HASHES_END` were when the container opened. */
export const FINDS_BEFORE = 20;
export const FIRST_HASH = 24;
/** The position after the container's last whole child. */
export const CHILDREN_END = 28;

/** The first frame's closer. It equals no byte, so nothing closes the list of documents. */
export const NO_CLOSER = 256;

/** The table: a state for each kind of value that a path tells apart. sieve/table.ts writes it. */
export const TABLE = 0x50000;
export const TABLE_SIZE = 0x10000;
/** The first state is that of a value which no path reads. */
export const SKIP = TABLE;

// The fields of a state.
export const FLAGS = 0;
/** The state of a member that `NAMES` does not list. */
export const OTHER_MEMBERS = 4;
/** A bit for the length, modulo 32, of each listed name. It rules most keys out at once. */
export const NAME_LENGTHS = 8;
/** Points to triples: a name's length, its text and its state. A length of 0 ends them. */
export const NAMES = 12;
/** Points to pairs: an index, and the state of the elements before it. */
export const ELEMENTS = 16;
/** For `TESTS_NUMBER`, the bounds. For `TESTS_TEXT`, the length of the text and where it is. */
export const TEST = 20;
export const STATE_SIZE = 28;

// The flags of a state. A value that is neither copied nor entered is written as 0, to show that it exists.
/** Copy the value as it stands, unless it is a container to enter. */
export const COPIES = 1;
/** Look up each child of a container. */
export const ENTERS = 2;
/** Write nothing of the container itself: a stream's records are somewhere inside it. */
export const IS_OUTER = 4;
/** Write each record's key before it. */
export const KEYS_RECORDS = 8;
/** Leave the value out unless something is found inside it. */
export const TENTATIVE = 16;
/** Write 0 for a tentative value in place of leaving it out, so that later elements keep their indexes. */
export const HOLDS_PLACE = 32;
/** The value counts as found. */
export const IS_FIND = 64;
/** The value counts as found if it passes a quick test; see quick-test.ts. */
export const TESTS_NUMBER = 128;
export const TESTS_TEXT = 256;
/** Members may be left out, so check that none repeats the key of one that is kept. */
export const HASHES_KEYS = 512;
/** With `KEYS_RECORDS`: a record's key is the number of the line on which it starts. */
export const KEYS_BY_LINE = 1024;
/**
 * With `KEYS_RECORDS`: an outer container's start is written as its key, 0 and then `[]` or `{}`, and its
 * end as `END_MARK`. With the path `a[*]`, `{"a":[5]}` is kept as `0,0,{},"a",0,[],0,5,-1,-1,`.
 */
export const MARKS_OUTER = 2048;
export const END_MARK = -1;

export const HASHES = TABLE + TABLE_SIZE;
/** Space to decode a key that has escapes, or was cut by a window's end. */
export const PLAIN_KEY = HASHES + 0x10000;

/** A bit for each byte of the window; see memory.wasm.ts. */
export const MARKS = PLAIN_KEY + 0x1000;

/** The window. A zero byte follows its text, and stops every loop without a test of the position. */
export const INPUT = MARKS + 0x2100;
export const WINDOW_SIZE = 0x10000;
/** The gap holds bytes left from the window before, and lets a loop read 16 bytes at a time. */
export const OUTPUT = INPUT + WINDOW_SIZE + 0x100;

/**
 * The wanted cells, of which the first is the record itself; ../cells.ts writes them. The output ends
 * here. It needs seven windows, since a record of one digit may have its index written before it.
 */
export const CELLS = 0xf0000;

// The fields of a wanted cell.
/** The address of the cell that it is a child of. */
export const PARENT = 0;
/** A member's key with its quotes, as an address and a length. For an element, its index and 0. */
export const KEY_TEXT = 4;
export const KEY_LENGTH = 8;
/** How many of an array's first elements may be cells. */
export const ELEMENT_COUNT = 12;
export const CELL_SIZE = 16;
/** The record has no parent, so that field says whether all that is inside it must be a cell. */
export const IS_CLOSED = CELLS + PARENT;

/** The places that have been met in this window, and the heads of their hash chains; see places.ts. */
export const CHAINS = CELLS + 0x8000;
export const PLACES = CHAINS + 0x800;

// The fields of a place, which starts with the same four as a wanted cell.
/** The wanted cell that this place is, or 0. */
export const CELL = 16;
/** The places that came after this one, and first inside it, when it was last met. */
export const NEXT = 20;
export const FIRST_MEMBER = 24;
export const FIRST_ELEMENT = 28;
/** The address of the object in which it was last met. */
export const LAST_OBJECT = 32;
export const SAME_HASH = 36;
export const PLACE_SIZE = 40;

/** A row for each record, with a start and an end for each wanted cell. */
export const ROWS = PLACES + 0x20000;
export const MEMORY_SIZE = 0x160000;

// What the grammar allows next, in the order in which `scan` tests for it.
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
