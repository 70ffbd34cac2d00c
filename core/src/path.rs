//! Places in data.

use std::fmt::{self, Display};

use smallvec::{SmallVec, smallvec};

use crate::Text;

/// One step into data.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Segment {
    /// A member of an object or map.
    Key(Text),
    /// A position in a list, from 0.
    Index(usize),
}

/// Keys and indexes into the data. It displays as `servers[0].port`.
///
/// A key, an index, and an array or tuple of them convert into one: `.at("port")`, `.at(("servers", 0))`.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Path {
    /// Innermost first, so that adding a parent is a push. The usual short path needs no allocation.
    reversed: SmallVec<[Segment; 3]>,
}

impl Path {
    pub(crate) const EMPTY: Self = Self { reversed: SmallVec::new_const() };

    /// The segments, outermost first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Segment> + ExactSizeIterator + Clone {
        self.reversed.iter().rev()
    }

    /// The segment at `index`, counted from the outermost.
    #[inline]
    pub fn get(&self, index: usize) -> Option<&Segment> {
        self.iter().nth(index)
    }

    /// The number of segments.
    pub fn len(&self) -> usize {
        self.reversed.len()
    }

    /// Whether the path names the data as a whole.
    pub fn is_empty(&self) -> bool {
        self.reversed.is_empty()
    }

    /// Puts `parents` in front.
    #[inline]
    pub(crate) fn prefix(&mut self, parents: Self) {
        if self.is_empty() { *self = parents } else { self.reversed.extend(parents.reversed) }
    }

    /// Puts one parent in front.
    #[inline(always)]
    pub(crate) fn push_parent(&mut self, parent: Segment) {
        self.reversed.push(parent);
    }
}

impl fmt::Debug for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl FromIterator<Segment> for Path {
    fn from_iter<I: IntoIterator<Item = Segment>>(segments: I) -> Self {
        let mut reversed = SmallVec::from_iter(segments);
        reversed.reverse();
        Self { reversed }
    }
}

/// What can name a place: an integer that is not negative is an index, and anything else is a key.
///
/// `impl ToSegment for MyKey {}` places a key of your own by its display text.
pub trait ToSegment: Display {
    /// The segment that stands for `self`.
    fn to_segment(&self) -> Segment {
        Segment::Key(self.to_string().into())
    }
}

impl ToSegment for str {
    fn to_segment(&self) -> Segment {
        Segment::Key(self.into())
    }
}

impl ToSegment for String {
    fn to_segment(&self) -> Segment {
        Segment::Key(self.into())
    }
}

impl ToSegment for Text {
    fn to_segment(&self) -> Segment {
        Segment::Key(self.clone())
    }
}

impl ToSegment for Segment {
    fn to_segment(&self) -> Segment {
        self.clone()
    }
}

impl ToSegment for char {}

impl ToSegment for bool {}

impl<S: ToSegment + ?Sized> ToSegment for &S {
    fn to_segment(&self) -> Segment {
        (**self).to_segment()
    }
}

macro_rules! integer_segments {
    ($($integer:ty)+) => {$(
        impl ToSegment for $integer {
            fn to_segment(&self) -> Segment {
                usize::try_from(*self).map_or_else(|_| Segment::Key(self.to_string().into()), Segment::Index)
            }
        }
    )+};
}
integer_segments!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl<S: ToSegment> From<S> for Path {
    #[inline]
    fn from(segment: S) -> Self {
        Self { reversed: smallvec![segment.to_segment()] }
    }
}

impl From<&Path> for Path {
    fn from(path: &Path) -> Self {
        path.clone()
    }
}

impl<S: ToSegment, const N: usize> From<[S; N]> for Path {
    fn from(segments: [S; N]) -> Self {
        segments.iter().map(S::to_segment).collect()
    }
}

macro_rules! tuple_paths {
    ($(($($S:ident $n:tt),+))+) => {$(
        impl<$($S: ToSegment),+> From<($($S,)+)> for Path {
            fn from(segments: ($($S,)+)) -> Self {
                [$(segments.$n.to_segment()),+].into_iter().collect()
            }
        }
    )+};
}
tuple_paths!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4) (A 0, B 1, C 2, D 3, E 4, F 5));

impl Display for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(key) => key.fmt(f),
            Self::Index(index) => index.fmt(f),
        }
    }
}
