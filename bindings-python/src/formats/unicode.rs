//! Replaces what is not valid Unicode in a problem, before it leaves Python.

use resultant::{Problem, Segment, Text, host};

/// The problem with U+FFFD for each part of its texts that is not valid Unicode.
pub fn with_valid_unicode<E>(mut problem: Problem<E>) -> Problem<E> {
    let replace = |text: &Text| Text::from(text.as_str());
    if is_unicode(host::details(&problem)) {
        return problem;
    }
    let host::Details { message, code, help, path, source, causes, .. } = host::details_mut(&mut problem);
    [message, code, help].into_iter().flatten().chain(causes).for_each(|text| *text = replace(text));
    let segments = path.iter().map(|segment| match segment {
        Segment::Key(key) => Segment::Key(replace(key)),
        index => index.clone(),
    });
    *path = segments.collect();
    if let Some(source) = source {
        *source = host::with_source_name(source.clone(), source.name().unwrap_or_default().into());
    }
    problem
}

fn is_unicode(details: &host::Details) -> bool {
    let host::Details { message, code, help, path, source, causes, .. } = details;
    [message, code, help].into_iter().flatten().chain(causes).all(host::is_unicode)
        && source.as_ref().and_then(host::source_name).is_none_or(host::is_unicode)
        && !path.iter().any(|segment| matches!(segment, Segment::Key(key) if !host::is_unicode(key)))
}
