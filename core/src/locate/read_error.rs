//! Why the reader of one format stopped.

use std::fmt::Display;

/// Why the reader of one format stopped, and at which byte.
pub(super) enum ReadError {
    Syntax { why: String, offset: usize },
    TooDeep { limit: usize, offset: usize },
}

impl ReadError {
    pub(super) fn syntax(why: impl Display, offset: usize) -> Self {
        Self::Syntax { why: why.to_string(), offset }
    }
}
