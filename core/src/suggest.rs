//! "Did you mean": the known word that a wrong one was probably meant to be.

/// A longer word is taken for no misspelling, since comparing two words takes the product of their lengths.
const MAX_LETTERS: usize = 128;

/// The one word of `known` that is nearest to `word`, if it is near enough.
///
/// Case, `_` and `-` are ignored. One edit is allowed, where a swap is one, and two in a word of eight letters or more.
/// Digits must match, and in a word of under three letters only case may differ.
pub fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let plain = plain_form(word)?;
    let letters = plain.chars().count();
    let distance = |candidate: &str| {
        if letters < 3 {
            return (candidate.trim().to_lowercase() == word.trim().to_lowercase()).then_some(0);
        }
        let (other, allowed) = (plain_form(candidate)?, if letters < 8 { 1 } else { 2 });
        let is_comparable = other.chars().count().abs_diff(letters) <= allowed && digits(&other).eq(digits(&plain));
        is_comparable.then(|| strsim::osa_distance(&plain, &other)).filter(|&edits| edits <= allowed)
    };
    // The least distance so far, and the word that has it if only one does.
    let mut best: Option<(usize, Option<&str>)> = None;
    for candidate in known.into_iter().filter(|&candidate| candidate != word) {
        match (distance(candidate), &mut best) {
            (Some(edits), Some((least, only))) if edits == *least => *only = only.filter(|&only| only == candidate),
            (Some(edits), best) if best.is_none_or(|(least, _)| edits < least) => {
                *best = Some((edits, Some(candidate)))
            }
            _ => {}
        }
    }
    best?.1
}

/// The help that names the [`nearest`] word.
pub fn did_you_mean<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    nearest(word, known).map(|meant| format!("did you mean `{meant}`?"))
}

fn plain_form(word: &str) -> Option<String> {
    let letters = word.trim().chars().filter(|c| !matches!(c, '_' | '-')).flat_map(char::to_lowercase);
    word.chars().nth(MAX_LETTERS).is_none().then(|| letters.collect())
}

fn digits(word: &str) -> impl Iterator<Item = char> {
    word.chars().filter(char::is_ascii_digit)
}
