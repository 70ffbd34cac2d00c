//! The stream in which data goes to and from Java. It is private to one release.
//!
//! ```text
//! count    4 bytes, little-endian like every number      flag  FALSE | TRUE
//! text     count, then real UTF-8                        x?    flag, then x if it is set
//! value    NULL | FALSE | TRUE | LONG 8 bytes | DOUBLE 8 bytes | TEXT text | BYTES text | BIG_INTEGER text
//!          | DECIMAL text | LIST value* END | MAP (KEY text value)* END
//!          | PROBLEM flag (a warning outside a result's own list) problem: from Java, a problem inside a value
//!          | MOMENT text (3 counts)? (4 counts)? count?: to Java, a date, a time and an offset in minutes
//!          | REFUSED text: from Java, what it could not write; this ends all the lists and maps that are open
//! error    value, then NO_MESSAGE | GIVEN_MESSAGE text | DISPLAY_MESSAGE text (from Java: the error's display text)
//!          | STORED_MESSAGE text (from Java: one that was read, and so may not have been given)
//! path     count (LONG 8 bytes | TEXT text)*: outermost first from Java, and innermost first to it
//! problem  flag (a note), error, code text?, help text?, path,
//!          (name text?, 4 counts with 0 for unknown)?, count text* (the causes)
//! result   count problem*, the value if there are none, count problem* (the warnings)
//! ```

mod read;
mod write;

pub use read::{BorrowedProblem, Reader};
pub use write::Writer;

const NULL: u8 = 0;
const FALSE: u8 = 1;
const TRUE: u8 = 2;
const LONG: u8 = 3;
const DOUBLE: u8 = 4;
const TEXT: u8 = 5;
const BYTES: u8 = 6;
const BIG_INTEGER: u8 = 7;
const DECIMAL: u8 = 8;
const LIST: u8 = 9;
const MAP: u8 = 10;
const KEY: u8 = 11;
const END: u8 = 12;
const REFUSED: u8 = 13;
const PROBLEM: u8 = 14;
const MOMENT: u8 = 15;

const NO_MESSAGE: u8 = 0;
const GIVEN_MESSAGE: u8 = 1;
const STORED_MESSAGE: u8 = 3;
