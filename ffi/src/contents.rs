//! The contents of a handle.

use std::sync::OnceLock;

use resultant::{Problem, Text, host};

use crate::{Portable, Value};

pub(crate) enum Contents {
    Outcome(Portable),
    InlineMessage(InlineMessage),
}

/// A failure that is one short message, kept in the handle itself.
///
/// C programs often make such a failure, read its message and free it. That takes one allocation this way, and three
/// as an outcome.
pub(crate) struct InlineMessage {
    /// The message, and then NULs.
    bytes: [u8; Self::ROOM],
    len: usize,
    /// Made if anything but the message is asked for.
    outcome: OnceLock<Box<Portable>>,
}

impl InlineMessage {
    const ROOM: usize = 80;

    #[inline]
    pub(crate) fn empty() -> Self {
        Self { bytes: [0; Self::ROOM], len: 0, outcome: OnceLock::new() }
    }

    /// Whether the message fits. While the monitor is on, nothing does, since only an outcome can have a tracker.
    #[inline]
    pub(crate) fn can_hold(message: &[u8]) -> bool {
        message.len() < Self::ROOM && !host::monitor_may_be_on()
    }

    #[inline]
    pub(crate) fn fill(&mut self, message: &[u8]) {
        self.bytes[..message.len()].copy_from_slice(message);
        self.len = message.len();
    }

    #[inline]
    pub(crate) fn bytes_with_nul(&self) -> &[u8] {
        &self.bytes[..=self.len]
    }

    #[cold]
    pub(crate) fn outcome(&self) -> &Portable {
        host::init_once::<Box<_>>(&self.outcome, || self.to_outcome().into())
    }

    fn to_outcome(&self) -> Portable {
        let text = Text::from_bytes(&self.bytes_with_nul()[..self.len]);
        host::unmonitored(Err(Problem::new(Value::Text(text)).into()))
    }
}

impl Contents {
    #[inline]
    pub(crate) fn outcome(&self) -> &Portable {
        match self {
            Self::Outcome(outcome) => outcome,
            Self::InlineMessage(message) => message.outcome(),
        }
    }

    #[inline]
    pub(crate) fn into_outcome(self) -> Portable {
        match self {
            Self::Outcome(outcome) => outcome,
            Self::InlineMessage(message) => message.to_outcome(),
        }
    }

    #[cfg(feature = "c-api")]
    #[inline]
    pub(crate) fn is_ok(&self) -> bool {
        matches!(self, Self::Outcome(outcome) if outcome.is_ok())
    }
}
