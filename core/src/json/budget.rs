//! A bound on the memory that the problems of one document take.

use super::decode::Refusal;
use crate::problem::Details;
use crate::{Path, Segment};

/// The problems may take this many times the size of their document. What our writers give takes at most 14 times.
const FACTOR: usize = 16;
/// They may always take this much.
const FLOOR: usize = 128 << 20;

// The sizes are fixed here, so that a document is read or refused alike on every platform.
const BARE_PROBLEM: usize = 64;
const DETAILS: usize = 256;
const SEGMENT_OR_CAUSE: usize = 24;

/// What a reader may still build.
pub(crate) struct Budget {
    limit: usize,
    spent: usize,
}

impl Budget {
    pub(crate) fn for_document(bytes: usize) -> Self {
        Self { limit: bytes.saturating_mul(FACTOR).max(FLOOR), spent: 0 }
    }

    /// Pays for one problem that was read at `offset`.
    #[inline]
    pub(super) fn problem(&mut self, details: &Details, offset: usize) -> Result<(), Refusal> {
        let Details { message, code, help, path, source, causes, .. } = details;
        let has_text = message.is_some() || code.is_some() || help.is_some();
        let parts = path.len() + causes.len();
        let details = if has_text || source.is_some() || parts > 0 { DETAILS } else { 0 };
        self.spend(BARE_PROBLEM + details + parts * SEGMENT_OR_CAUSE, offset)
    }

    /// Pays for a problem that gets a copy of `parent`.
    pub(super) fn problem_under(&mut self, parent: &Path, details: &Details, offset: usize) -> Result<(), Refusal> {
        self.pay_for_path(parent);
        self.spend(details.path.len() * SEGMENT_OR_CAUSE, offset)
    }

    /// Pays for a problem with this path, and tells whether that was within the limit. The path's keys count too, since
    /// they may be copied for each problem.
    pub(crate) fn pay_for_path(&mut self, path: &Path) -> bool {
        let size = |segment: &Segment| SEGMENT_OR_CAUSE + if let Segment::Key(key) = segment { key.len() } else { 0 };
        self.spent = self.spent.saturating_add(BARE_PROBLEM + DETAILS + path.iter().map(size).sum::<usize>());
        self.spent <= self.limit
    }

    #[cold]
    pub(crate) fn why(&self) -> String {
        format!("its problems would take more memory than the limit of {} MiB", self.limit >> 20)
    }

    #[inline]
    fn spend(&mut self, bytes: usize, offset: usize) -> Result<(), Refusal> {
        self.spent = self.spent.saturating_add(bytes);
        if self.spent <= self.limit { Ok(()) } else { Err(Refusal::new(self.why(), offset)) }
    }
}
