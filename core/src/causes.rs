//! The causes of a failure as a chain of errors, which is how anyhow and its like ask for them.

use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::sync::OnceLock;

use crate::Problem;
use crate::report::Safe;
use crate::sync::init_once;

/// The chain is made when it is first asked for, since [`Error::source`] can only lend what is stored.
#[derive(Default)]
pub(crate) struct CauseChain(OnceLock<Option<Box<Cause>>>);

impl CauseChain {
    /// The first of the causes of `problems`. If there are several problems, each cause starts with its problem's path.
    pub(crate) fn first<E>(&self, problems: &[Problem<E>]) -> Option<&(dyn Error + 'static)> {
        let link = || {
            let causes = problems.iter().flat_map(|problem| problem.causes().iter().map(|text| (problem.path(), text)));
            causes.rfold(None, |next, (path, cause)| {
                let place = if problems.len() > 1 && !path.is_empty() { format!("{path}: ") } else { String::new() };
                Some(Box::new(Cause { text: format!("{place}{}", Safe(cause)), next }))
            })
        };
        Some(init_once(&self.0, link).as_deref()?)
    }
}

impl Clone for CauseChain {
    fn clone(&self) -> Self {
        Self::default()
    }
}

struct Cause {
    text: String,
    next: Option<Box<Cause>>,
}

/// Frees the chain in a loop, since a long one would overflow the stack.
impl Drop for Cause {
    fn drop(&mut self) {
        while let Some(mut next) = self.next.take() {
            self.next = next.next.take();
        }
    }
}

impl Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Debug for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.text, f)
    }
}

impl Error for Cause {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.next.as_deref()?)
    }
}
