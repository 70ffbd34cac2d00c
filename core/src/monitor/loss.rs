//! What the monitor reports.

use std::fmt::{self, Display};
use std::sync::Arc;

use super::origin::Origin;
use crate::problems::LINES_SHOWN;
use crate::{Problem, Severity, Text, Warning};

/// What one outcome still held unread when it was dropped: nothing, for an unchecked success.
///
/// It displays as the report that the monitor prints.
#[derive(Debug)]
pub struct Loss {
    /// The problems, and then the warnings.
    pub(super) unread: Vec<Problem<Text>>,
    /// Where each of those was made. An unchecked success has one origin.
    pub(super) origins: Vec<Arc<Origin>>,
}

impl Loss {
    /// The unread problems, each with its message as its error.
    pub fn problems(&self) -> &[Problem<Text>] {
        &self.unread[..self.unread.partition_point(|it| it.severity() == Severity::Error)]
    }

    /// The unread warnings and notes.
    pub fn warnings(&self) -> &[Warning] {
        &self.unread[self.problems().len()..]
    }

    /// Where the first of them was made: `src/main.rs:3:5`.
    pub fn origin(&self) -> String {
        self.origins[0].to_string()
    }
}

impl Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.unread.is_empty() {
            return write!(f, "resultant: a success was dropped unchecked\n  made at {}", self.origins[0]);
        }
        f.write_str("resultant: a result was dropped unread")?;
        for (problem, origin) in self.unread.iter().zip(&self.origins).take(LINES_SHOWN) {
            write!(f, "\n  {problem}\n    made at {origin}")?;
        }
        match self.unread.len().saturating_sub(LINES_SHOWN) {
            0 => Ok(()),
            more => write!(f, "\n  ... and {more} more"),
        }
    }
}
