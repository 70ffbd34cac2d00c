//! The problems of a failure.

use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::hash::{Hash, Hasher};
use std::ops::Deref;

use crate::causes::CauseChain;
use crate::report::Safe;
use crate::{Problem, Severity};

/// One or more problems, in order. It dereferences to a slice.
///
/// It is an [`Error`] that displays a line for each of the first 20 problems. Their causes are its chain of
/// [`source`](Error::source)s.
#[derive(Clone)]
// Boxed, so that a small outcome is two words, which stay in registers.
pub struct Problems<E = String>(Box<Stored<E>>);

#[derive(Clone)]
struct Stored<E> {
    list: Repr<E>,
    causes: CauseChain,
}

/// The usual failure has one problem, and needs no second allocation for it.
#[derive(Clone)]
enum Repr<E> {
    One(Problem<E>),
    Many(Vec<Problem<E>>),
}

pub(crate) const LINES_SHOWN: usize = 20;

impl<E> Problems<E> {
    /// The first error.
    pub fn error(&self) -> &E {
        self[0].error()
    }

    #[inline]
    fn new(list: Repr<E>) -> Self {
        Self(Box::new(Stored { list, causes: CauseChain::default() }))
    }

    /// `None` for no problems.
    pub(crate) fn from_vec(mut problems: Vec<Problem<E>>) -> Option<Self> {
        problems.iter_mut().for_each(|problem| problem.severity = Severity::Error);
        (!problems.is_empty()).then(|| Self::new(Repr::Many(problems)))
    }

    pub(crate) fn as_mut_slice(&mut self) -> &mut [Problem<E>] {
        self.0.causes = CauseChain::default();
        match &mut self.0.list {
            Repr::One(problem) => std::slice::from_mut(problem),
            Repr::Many(problems) => problems,
        }
    }

    /// Both, in order, at a cost that depends on `more` alone.
    pub(crate) fn join(earlier: Option<Self>, more: Self) -> Self {
        let Some(Self(mut earlier)) = earlier else { return more };
        let mut all = earlier.list.into_vec();
        match more.0.list {
            Repr::One(problem) => all.push(problem),
            Repr::Many(mut problems) => all.append(&mut problems),
        }
        (earlier.list, earlier.causes) = (Repr::Many(all), CauseChain::default());
        Self(earlier)
    }

    pub(crate) fn map<F>(self, mut f: impl FnMut(Problem<E>) -> Problem<F>) -> Problems<F> {
        Problems::new(match self.0.list {
            Repr::One(problem) => Repr::One(f(problem)),
            Repr::Many(problems) => Repr::Many(problems.into_iter().map(f).collect()),
        })
    }
}

impl<E> From<Problem<E>> for Problems<E> {
    #[inline]
    fn from(problem: Problem<E>) -> Self {
        Self::new(Repr::One(problem.with_severity(Severity::Error)))
    }
}

impl<E> From<Problems<E>> for Vec<Problem<E>> {
    fn from(problems: Problems<E>) -> Self {
        problems.0.list.into_vec()
    }
}

impl<E> Repr<E> {
    fn into_vec(self) -> Vec<Problem<E>> {
        match self {
            Self::One(problem) => vec![problem],
            Self::Many(problems) => problems,
        }
    }
}

impl<E> Deref for Problems<E> {
    type Target = [Problem<E>];

    #[inline]
    fn deref(&self) -> &[Problem<E>] {
        match &self.0.list {
            Repr::One(problem) => std::slice::from_ref(problem),
            Repr::Many(problems) => problems,
        }
    }
}

impl<E> IntoIterator for Problems<E> {
    type Item = Problem<E>;
    type IntoIter = std::vec::IntoIter<Problem<E>>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from(self).into_iter()
    }
}

impl<'a, E> IntoIterator for &'a Problems<E> {
    type Item = &'a Problem<E>;
    type IntoIter = std::slice::Iter<'a, Problem<E>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<E: PartialEq> PartialEq for Problems<E> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<E: Eq> Eq for Problems<E> {}

impl<E: Hash> Hash for Problems<E> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}

impl<E: Display> Display for Problems<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Listing { problems: self, with_causes: false }.fmt(f)
    }
}

/// A line for each of the first problems, and how many more there are.
pub(crate) struct Listing<'a, E> {
    pub(crate) problems: &'a [Problem<E>],
    pub(crate) with_causes: bool,
}

impl<E: Display> Display for Listing<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, problem) in self.problems.iter().take(LINES_SHOWN).enumerate() {
            write!(f, "{}{problem}", if index == 0 { "" } else { "\n" })?;
            for cause in problem.causes().iter().filter(|_| self.with_causes) {
                write!(f, "\n  caused by: {}", Safe(cause))?;
            }
        }
        match self.problems.len().saturating_sub(LINES_SHOWN) {
            0 => Ok(()),
            more => write!(f, "\n... and {more} more"),
        }
    }
}

impl<E: Display + Debug> Error for Problems<E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.0.causes.first(&self[..self.len().min(LINES_SHOWN)])
    }
}
