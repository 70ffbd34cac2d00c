//! Text that other languages can hand over and get back unchanged.

use std::fmt;
use std::ops::Deref;

use lean_string::LeanString;

/// An immutable text. It dereferences to [`str`].
///
/// Text from another language may not be valid Unicode. It keeps its bytes for the way back, and reads as U+FFFD here.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Text(Repr);

/// Every buffer ends in a NUL that is not part of the text, so that C can borrow it.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    /// Up to 15 bytes are stored inline, which covers most codes and keys. Clones of a longer text share its buffer.
    Valid(LeanString),
    Invalid(Box<InvalidText>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct InvalidText {
    given: Box<[u8]>,
    replaced: Box<str>,
}

impl Text {
    /// Takes bytes that should be UTF-8. Each stray sequence, and each encoded surrogate, reads as one U+FFFD.
    #[inline]
    pub fn from_bytes(bytes: &[u8]) -> Self {
        match str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(_) => Self::invalid(bytes),
        }
    }

    #[cold]
    fn invalid(bytes: &[u8]) -> Self {
        let mut replaced = String::with_capacity(bytes.len());
        let mut rest = bytes;
        while let Some(chunk) = rest.utf8_chunks().next() {
            replaced.push_str(chunk.valid());
            rest = &rest[chunk.valid().len()..];
            if !rest.is_empty() {
                let surrogate = matches!(rest, [0xED, 0xA0..=0xBF, 0x80..=0xBF, ..]);
                rest = &rest[if surrogate { 3 } else { chunk.invalid().len() }..];
                replaced.push(char::REPLACEMENT_CHARACTER);
            }
        }
        Self(Repr::Invalid(Box::new(InvalidText { given: [bytes, b"\0"].concat().into(), replaced: replaced.into() })))
    }

    /// The text, as valid Unicode.
    #[inline]
    pub fn as_str(&self) -> &str {
        match &self.0 {
            Repr::Valid(text) => &text.as_str()[..text.len() - 1],
            Repr::Invalid(text) => &text.replaced,
        }
    }

    /// The bytes as they were given.
    #[inline]
    pub fn given_bytes(&self) -> &[u8] {
        let bytes = self.given_bytes_with_nul();
        &bytes[..bytes.len() - 1]
    }

    /// The bytes as they were given, and then a NUL.
    #[doc(hidden)]
    #[inline]
    pub fn given_bytes_with_nul(&self) -> &[u8] {
        match &self.0 {
            Repr::Valid(text) => text.as_bytes(),
            Repr::Invalid(text) => &text.given,
        }
    }

    #[inline(always)]
    pub(crate) fn with_nul(text: &str) -> Self {
        assert!(text.as_bytes().last() == Some(&0), "the text ends in a NUL");
        Self(Repr::Valid(text.into()))
    }

    #[inline]
    pub(crate) fn is_unicode(&self) -> bool {
        matches!(self.0, Repr::Valid(_))
    }

    /// Makes the bytes keep their address when the `Text` is moved.
    #[inline]
    pub(crate) fn move_to_heap(&mut self) {
        if let Repr::Valid(text) = &mut self.0
            && !text.is_heap_allocated()
        {
            text.reserve_exact(size_of::<LeanString>());
        }
    }

    /// An empty text counts as an absent field, as it does in JSON.
    #[inline]
    pub(crate) fn non_empty(self) -> Option<Self> {
        (!self.is_empty()).then_some(self)
    }
}

impl From<&str> for Text {
    #[inline(always)]
    fn from(text: &str) -> Self {
        let mut owned = LeanString::with_capacity(text.len() + 1);
        owned.push_str(text);
        owned.push('\0');
        Self(Repr::Valid(owned))
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<&String> for Text {
    fn from(text: &String) -> Self {
        text.as_str().into()
    }
}

impl From<Text> for String {
    fn from(text: Text) -> Self {
        text.as_str().to_owned()
    }
}

impl Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl AsRef<str> for Text {
    fn as_ref(&self) -> &str {
        self
    }
}

impl PartialEq<str> for Text {
    fn eq(&self, other: &str) -> bool {
        self.as_str() == other
    }
}

impl PartialEq<String> for Text {
    fn eq(&self, other: &String) -> bool {
        self.as_str() == other
    }
}

impl PartialEq<&str> for Text {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}
