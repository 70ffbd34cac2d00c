//! Why a text cannot be read as data.

use std::fmt::Display;

use super::Format;
use crate::data::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FlawKind {
    Syntax,
    Limit,
}

// Boxed, so that the readers' results stay small.
pub(crate) type Read<T = ()> = Result<T, Box<Flaw>>;

pub(crate) struct Flaw {
    pub(crate) kind: FlawKind,
    /// The cause, in plain words.
    pub(crate) why: String,
    /// Where reading stopped. `None` if the flaw is about the whole text.
    pub(crate) span: Option<Span>,
    pub(crate) help: Option<String>,
    pub(crate) causes: Vec<String>,
}

impl Flaw {
    #[cold]
    pub(crate) fn new(kind: FlawKind, why: impl Display, span: Option<Span>) -> Box<Self> {
        Box::new(Self { kind, why: why.to_string(), span, help: None, causes: Vec::new() })
    }

    #[cold]
    pub(super) fn syntax(format: Format, why: impl Display, span: Span) -> Box<Self> {
        Self::new(FlawKind::Syntax, format_args!("not valid {}: {why}", format.name()), Some(span))
    }

    #[cold]
    pub(super) fn limit(why: impl Display, span: Span) -> Box<Self> {
        Self::new(FlawKind::Limit, why, Some(span))
    }

    #[cold]
    pub(super) fn too_deep(format: Format, limit: usize, span: Span) -> Box<Self> {
        Self::limit(format_args!("the {} is nested more than {limit} levels deep", format.name()), span)
    }

    pub(crate) fn too_large(max_bytes: usize, format: &str) -> Box<Self> {
        let why = format!("the text is larger than the limit of {} MiB for {format}", max_bytes >> 20);
        Self::new(FlawKind::Limit, why, None)
    }

    /// Adds a help if a no-break space, which looks like a space and is none, is on the flaw's line or the one above.
    #[cold]
    pub(super) fn naming_odd_space(self: Box<Self>, text: &str) -> Box<Self> {
        let Some(span) = self.span.as_ref().filter(|_| self.kind == FlawKind::Syntax && self.help.is_none()) else {
            return self;
        };
        let Some((before, after)) = text.split_at_checked(span.start) else { return self };
        let mut earlier = before.rsplit('\n');
        let mut same = earlier.next().into_iter().chain(after.split('\n').next());
        if same.any(|part| part.contains('\u{a0}')) {
            self.with_help("this line has a no-break space (U+00A0), which does not count as a space")
        } else if earlier.next().is_some_and(|above| above.contains('\u{a0}')) {
            self.with_help("the line above has a no-break space (U+00A0), which does not count as a space")
        } else {
            self
        }
    }

    pub(super) fn with_help(mut self: Box<Self>, help: impl Into<String>) -> Box<Self> {
        self.help = Some(help.into());
        self
    }
}
