//! Gathering many outcomes into one.

use crate::{Collector, Outcome, Path, Problem, ToSegment, Warning};

/// All the values as a tuple, or all the problems. Takes a tuple of 2 to 12 outcomes.
#[inline]
pub fn combine<C: Combine<E>, E>(outcomes: C) -> Outcome<C::Values, E> {
    outcomes.combine()
}

mod sealed {
    pub trait Sealed {}
}

/// A tuple of outcomes with one error type, for [`combine`].
pub trait Combine<E>: sealed::Sealed {
    /// The tuple of their values.
    type Values;

    #[doc(hidden)]
    fn combine(self) -> Outcome<Self::Values, E>;
}

macro_rules! combine_tuples {
    ([$($T:ident $n:tt),+]) => {};
    ([$($T:ident $n:tt),+] $Next:ident $next:tt $($rest:tt)*) => {
        impl<E, $($T,)+ $Next> sealed::Sealed for ($(Outcome<$T, E>,)+ Outcome<$Next, E>) {}

        impl<E, $($T,)+ $Next> Combine<E> for ($(Outcome<$T, E>,)+ Outcome<$Next, E>) {
            type Values = ($($T,)+ $Next);

            #[inline]
            fn combine(self) -> Outcome<Self::Values, E> {
                let mut found = Collector::new();
                let taken = ($(found.take(self.$n),)+ found.take(self.$next));
                found.finish_with_taken(|| Some(($(taken.$n?,)+ taken.$next?)))
            }
        }

        combine_tuples!([$($T $n,)+ $Next $next] $($rest)*);
    };
}
combine_tuples!([T0 0] T1 1 T2 2 T3 3 T4 4 T5 5 T6 6 T7 7 T8 8 T9 9 T10 10 T11 11);

/// A list of all the values, or all the problems. [`Iterator::collect`] does the same into any collection.
pub fn collect<T, E>(outcomes: impl IntoIterator<Item = Outcome<T, E>>) -> Outcome<Vec<T>, E> {
    outcomes.into_iter().collect()
}

impl<T, E, C: FromIterator<T>> FromIterator<Outcome<T, E>> for Outcome<C, E> {
    fn from_iter<I: IntoIterator<Item = Outcome<T, E>>>(outcomes: I) -> Self {
        let mut found = Collector::new();
        let mut values = outcomes.into_iter().filter_map(|outcome| found.take(outcome)).fuse();
        let collection = values.by_ref().collect();
        // A collection may stop reading early, as `Option` does, and the rest may hold problems.
        values.for_each(drop);
        found.finish(collection)
    }
}

/// `f` on every item: a list of all the values, or all the problems, each placed at its item's index.
pub fn traverse<I, T, E>(items: impl IntoIterator<Item = I>, f: impl FnMut(I) -> Outcome<T, E>) -> Outcome<Vec<T>, E> {
    by_index(items, f).collect()
}

/// As [`traverse`], but reads no item after the first failure.
pub fn traverse_until_problem<I, T, E>(
    items: impl IntoIterator<Item = I>,
    f: impl FnMut(I) -> Outcome<T, E>,
) -> Outcome<Vec<T>, E> {
    until_problem(by_index(items, f)).collect()
}

/// As [`traverse`] for a map: each problem is placed at its key, and the value is any collection of pairs.
pub fn traverse_map<K: ToSegment, V, T, E, M: FromIterator<(K, T)>>(
    entries: impl IntoIterator<Item = (K, V)>,
    f: impl FnMut(V) -> Outcome<T, E>,
) -> Outcome<M, E> {
    by_key(entries, f).collect()
}

/// As [`traverse_map`], but reads no entry after the first failure.
pub fn traverse_map_until_problem<K: ToSegment, V, T, E, M: FromIterator<(K, T)>>(
    entries: impl IntoIterator<Item = (K, V)>,
    f: impl FnMut(V) -> Outcome<T, E>,
) -> Outcome<M, E> {
    until_problem(by_key(entries, f)).collect()
}

fn by_index<I, T, E>(
    items: impl IntoIterator<Item = I>,
    mut f: impl FnMut(I) -> Outcome<T, E>,
) -> impl Iterator<Item = Outcome<T, E>> {
    items.into_iter().enumerate().map(move |(index, item)| f(item).at(index))
}

fn by_key<K: ToSegment, V, T, E>(
    entries: impl IntoIterator<Item = (K, V)>,
    mut f: impl FnMut(V) -> Outcome<T, E>,
) -> impl Iterator<Item = Outcome<(K, T), E>> {
    entries.into_iter().map(move |(key, value)| f(value).at(&key).map(|value| (key, value)))
}

fn until_problem<T, E>(mut outcomes: impl Iterator<Item = Outcome<T, E>>) -> impl Iterator<Item = Outcome<T, E>> {
    let mut failed = false;
    std::iter::from_fn(move || {
        let outcome = if failed { None } else { outcomes.next() }?;
        failed = outcome.state().is_err();
        Some(outcome)
    })
}

/// What [`partition`] gives.
#[must_use]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Partition<T, E = String> {
    /// The values of the successes.
    pub values: Vec<T>,
    /// The problems of the failures.
    pub problems: Vec<Problem<E>>,
    /// The warnings and notes of both.
    pub warnings: Vec<Warning>,
}

/// Keeps the good values beside all the problems and warnings.
pub fn partition<T, E>(outcomes: impl IntoIterator<Item = Outcome<T, E>>) -> Partition<T, E> {
    let mut found = Collector::new();
    let values = outcomes.into_iter().filter_map(|outcome| found.take(outcome)).collect();
    let (state, warnings) = crate::parts::into_parts(found.finish(()));
    Partition { values, problems: state.err().map(Vec::from).unwrap_or_default(), warnings }
}

/// Fills `builder` from named outcomes, each problem placed at its name.
///
/// ```
/// use resultant::{Outcome, build, ok, problem};
///
/// #[derive(Default)]
/// struct Server {
///     host: &'static str,
///     port: u16,
/// }
///
/// let server: Outcome<Server> = build(Server::default())
///     .with("host", ok("localhost"), |server, host| Server { host, ..server })
///     .with("port", problem("is missing"), |server, port| Server { port, ..server })
///     .finish();
/// assert_eq!(server.problems()[0].to_string(), "error: port: is missing");
/// ```
pub fn build<B, E>(builder: B) -> Build<B, E> {
    Build { builder, found: Collector::new() }
}

/// An object that [`build`] is filling, and the problems found so far.
#[must_use = "a build may hold problems: `finish` it"]
#[derive(Debug)]
pub struct Build<B, E = String> {
    builder: B,
    found: Collector<E>,
}

impl<B, E> Build<B, E> {
    /// Hands the outcome's value to `set`, or records its problems at `name`.
    pub fn with<T>(mut self, name: impl Into<Path>, outcome: Outcome<T, E>, set: impl FnOnce(B, T) -> B) -> Self {
        if let Some(value) = self.found.take(outcome.at(name)) {
            self.builder = set(self.builder, value);
        }
        self
    }

    /// The builder, or all the problems.
    pub fn finish(self) -> Outcome<B, E> {
        self.found.finish(self.builder)
    }
}
