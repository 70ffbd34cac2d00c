//! What travels beside the value or the problems.

use std::hash::{Hash, Hasher};

use crate::Warning;

/// One word, and no allocation until there is something to keep.
#[derive(Clone, Default)]
pub(crate) struct Warnings(Option<Box<Kept>>);

#[derive(Clone, Default)]
struct Kept {
    list: Vec<Warning>,
}

impl Warnings {
    pub(crate) const NONE: Self = Self(None);

    #[inline]
    pub(crate) fn as_slice(&self) -> &[Warning] {
        self.0.as_ref().map_or(&[], |kept| &kept.list)
    }

    pub(crate) fn as_mut_slice(&mut self) -> &mut [Warning] {
        self.0.as_mut().map_or(&mut [], |kept| &mut kept.list)
    }

    pub(crate) fn push(&mut self, warning: Warning) {
        self.0.get_or_insert_default().list.push(warning);
    }

    #[inline]
    pub(crate) fn append(&mut self, later: Self) {
        if let Some(later) = later.0 {
            self.0 = Some(Kept::join(self.0.take(), later));
        }
    }

    pub(crate) fn take_list(&mut self) -> Vec<Warning> {
        self.0.as_mut().map(|kept| std::mem::take(&mut kept.list)).unwrap_or_default()
    }
}

impl Kept {
    #[cold]
    fn join(earlier: Option<Box<Self>>, mut later: Box<Self>) -> Box<Self> {
        let Some(mut earlier) = earlier else { return later };
        earlier.list.append(&mut later.list);
        earlier
    }
}

impl PartialEq for Warnings {
    fn eq(&self, other: &Self) -> bool {
        self.as_slice() == other.as_slice()
    }
}

impl Eq for Warnings {}

impl Hash for Warnings {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_slice().hash(state);
    }
}
