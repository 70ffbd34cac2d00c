//! Outcomes that are worked out on first use.

mod chain;
mod node;

use std::fmt::{self, Debug};
use std::panic::resume_unwind;
use std::sync::Arc;

use crate::Outcome;
use crate::parts::Parts;
pub use node::Broken;
use node::{Next, Node, Work, evaluate};

/// An [`Outcome`] that is worked out by the first [`get`](Self::get), and at most once.
///
/// Its chain steps stay lazy. Clones share the work, so clone one to branch from it or to send it to another thread.
///
/// ```
/// use resultant::{Lazy, lazy, ok};
///
/// let port: Lazy<u16> = lazy(|| ok(8080));
/// let next = port.clone().map(|port| port + 1);
/// assert_eq!(format!("{port:?}"), "Lazy(<not forced>)");
/// assert_eq!(next.get(), ok(8081));
/// assert_eq!(format!("{port:?}"), "Lazy(Ok(8080))");
/// ```
#[must_use = "a lazy result does nothing until you `get` it"]
pub struct Lazy<T: Shared, E: Shared = String>(Arc<Node<Outcome<T, E>>>);

/// What a [`Lazy`] can hold: it hands a clone to every thread that asks.
pub trait Shared: Clone + Send + Sync + 'static {}

impl<T: Clone + Send + Sync + 'static> Shared for T {}

/// A [`Lazy`] of what `f` returns. Nothing runs yet.
pub fn lazy<T: Shared, E: Shared>(f: impl FnOnce() -> Outcome<T, E> + Send + 'static) -> Lazy<T, E> {
    Lazy(Node::new(Next::Work(Work { after: None, run: Box::new(|| Next::Done(f())) })))
}

impl<T: Shared, E: Shared> Lazy<T, E> {
    /// The outcome. The first call does the work, and calls on other threads wait for it.
    ///
    /// # Panics
    ///
    /// If the work panics: the call that ran it passes that panic on, and every other panics with the same message.
    /// Also where it would otherwise wait for ever: if the work asks for its own outcome, and in a child process that
    /// was forked while another thread did the work.
    #[track_caller]
    pub fn get(&self) -> Outcome<T, E> {
        match evaluate(self.0.clone()) {
            Ok(()) => self.clone().into_evaluated(),
            Err((_, Some(payload))) => resume_unwind(payload),
            Err((broken, None)) => panic!("{broken}"),
        }
    }

    pub(crate) fn try_get(&self) -> Result<Outcome<T, E>, Broken> {
        evaluate(self.0.clone()).map(|()| self.clone().into_evaluated()).map_err(|(broken, _)| broken)
    }

    /// The last holder gets the outcome itself, which keeps a long chain of appends linear.
    fn into_evaluated(mut self) -> Outcome<T, E> {
        let done = Arc::get_mut(&mut self.0).and_then(|node| node.done.take()).or_else(|| self.0.done.get().cloned());
        done.and_then(Result::ok).expect("it was evaluated")
    }

    /// Work that runs `f` on the outcome once there is one.
    fn afterwards<V>(self, f: impl FnOnce(Outcome<T, E>) -> Next<V> + Send + 'static) -> Next<V> {
        Next::Work(Work { after: Some(self.0.clone()), run: Box::new(|| f(self.into_evaluated())) })
    }

    pub(crate) fn step<U: Shared, F: Shared>(
        self,
        f: impl FnOnce(Outcome<T, E>) -> Outcome<U, F> + Send + 'static,
    ) -> Lazy<U, F> {
        Lazy(Node::new(self.afterwards(|outcome| Next::Done(f(outcome)))))
    }

    /// A step that gives another lazy, whose warnings follow this one's.
    fn step_to<U: Shared, F: Shared>(
        self,
        f: impl FnOnce(Outcome<T, E>) -> Outcome<Lazy<U, F>, F> + Send + 'static,
    ) -> Lazy<U, F> {
        Lazy(Node::new(self.afterwards(|outcome| match f(outcome).into_parts() {
            Parts { state: Ok(next), warnings } => next.afterwards(|outcome| Next::Done(outcome.after(warnings))),
            Parts { state: Err(problems), warnings } => Next::Done(Parts { state: Err(problems), warnings }.join()),
        })))
    }
}

/// A lazy whose work is done already.
impl<T: Shared, E: Shared> From<Outcome<T, E>> for Lazy<T, E> {
    fn from(outcome: Outcome<T, E>) -> Self {
        Self(Node::new(Next::Done(outcome)))
    }
}

impl<T: Shared, E: Shared> Clone for Lazy<T, E> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: Shared + Debug, E: Shared + Debug> Debug for Lazy<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_tuple("Lazy");
        match self.0.done.get() {
            Some(Ok(outcome)) => out.field(outcome),
            Some(Err(broken)) => out.field(&format_args!("<{broken}>")),
            None => out.field(&format_args!("<not forced>")),
        };
        out.finish()
    }
}
