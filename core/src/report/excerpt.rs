//! The lines of a source under a problem, with its span underlined.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::clusters::{Clusters, cut_after, cut_before};
use super::commands::without_commands;
use super::line::is_unsafe;
use crate::{Severity, Source, SourceText};

/// Code points kept on each side of a span's start and end. The rest of a long line is cut.
const CONTEXT: usize = 60;
/// A span over more lines shows its first and its last.
const MAX_LINES: usize = 6;

/// `None` if the span starts on a line that the text does not have.
pub(super) fn excerpt(text: &SourceText<'_>, source: &Source, severity: Severity, color: bool) -> Option<String> {
    let first = source.line()? as usize;
    let (line, start) = text.line_and_offset(first, source.column().unwrap_or(1) as usize)?;
    let (last, end) = end_of_span(text, source, first).unwrap_or_else(|| match source.column() {
        Some(_) => (first, start),
        None => (first, line.len()),
    });

    let (mut snippets, mut clusters) = (Vec::new(), Clusters::default());
    if first == last {
        let (shown, span) = window(line, start..end.max(start), &mut clusters);
        snippets.push(snippet(shown, first, span));
    } else if last - first < MAX_LINES {
        let (mut shown, head) = window(line, start..start, &mut clusters);
        let mut span_end = 0;
        for number in first + 1..=last {
            let at = if number == last { end } else { 0 };
            let (next, tail) = window(text.line_and_offset(number, 1)?.0, at..at, &mut clusters);
            span_end = shown.len() + 1 + tail.end;
            shown = shown + "\n" + &next;
        }
        snippets.push(snippet(shown, first, head.start..span_end));
    } else {
        for (number, line, span) in [(first, line, start..line.len()), (last, text.line_and_offset(last, 1)?.0, 0..end)]
        {
            let (shown, span) = window(line, span, &mut clusters);
            snippets.push(snippet(shown, number, span));
        }
    }

    let level = match severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    // Lines are cut here already, at a cost that does not grow with their length.
    let renderer = if color { Renderer::styled() } else { Renderer::plain() }.term_width(100 * CONTEXT);
    let parts = snippets.into_iter().map(|part| renderer.render(&[Group::with_level(level.clone()).element(part)]));
    Some(without_commands(&clusters.restore(&parts.collect::<Vec<_>>().join("\n...\n"))))
}

fn snippet(text: String, line: usize, span: Range<usize>) -> Snippet<'static, annotate_snippets::Annotation<'static>> {
    Snippet::source(text).line_start(line).fold(false).annotation(AnnotationKind::Primary.span(span))
}

/// The last line and the byte in it, moved into the text. `None` if no end is given, or one on an earlier line.
fn end_of_span(text: &SourceText<'_>, source: &Source, first: usize) -> Option<(usize, usize)> {
    source.end_line().or(source.end_column())?;
    let line = source.end_line().map_or(first, |line| line as usize);
    let (line, column) = match source.end_column() {
        _ if line > text.line_count() => (text.line_count(), usize::MAX),
        Some(column) => (line, column as usize),
        None => (line, usize::MAX),
    };
    let end = text.line_and_offset(line, column).filter(|_| line >= first)?.1;
    if end == 0 && line > first {
        // The span takes in a line break and nothing of the next line.
        return Some((line - 1, text.line_and_offset(line - 1, usize::MAX)?.1));
    }
    Some((line, end))
}

/// The part of `line` around `span`, safe for a terminal, and where the span is in it.
fn window(line: &str, span: Range<usize>, clusters: &mut Clusters) -> (String, Range<usize>) {
    let mut shown = String::new();
    let mut push = |text: &str| {
        clusters.push(&mut shown, &made_safe(text));
        shown.len()
    };
    let start = push(&tail(&line[..span.start]));
    let inside = &line[span.clone()];
    let (head, rest) = inside.split_at(head_len(inside));
    let end = push(&(head.to_owned() + &tail(rest)));
    let after = &line[span.end..];
    let head = &after[..head_len(after)];
    push(head);
    push(if head.len() < after.len() { "..." } else { "" });
    (shown, start..end)
}

fn head_len(text: &str) -> usize {
    text.char_indices().nth(CONTEXT).map_or(text.len(), |(at, _)| cut_before(text, at))
}

/// The end of `text`, after dots if there is more.
fn tail(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT - 1) {
        None | Some((0, _)) => text.into(),
        Some((at, _)) => format!("...{}", &text[cut_after(text, at)..]),
    }
}

/// The renderer expands tabs and draws ASCII controls as symbols, but it treats a CR before a line feed as part of the break.
fn made_safe(text: &str) -> String {
    let safe = |c| match c {
        '\r' => '␍',
        _ if is_unsafe(c) && !c.is_ascii() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(safe).collect()
}
