//! Reads what Java wrote. A stream that breaks the grammar is a bug in the jar, and panics.

use std::borrow::Cow;

use resultant::host::{self, Details, JsonWriter, ProblemView};
use resultant::{Path, Problem, Problems, Segment, Severity, Source, Text, Warning};
use resultant_ffi::{Portable, Value};

use super::*;

pub struct Reader<'a>(&'a [u8]);

/// A problem or a warning that is only read to be written as JSON. It usually needs no allocation.
pub struct BorrowedProblem<'a> {
    message: Cow<'a, str>,
    /// This is `None` if the error is the same text as the message.
    error: Option<Value>,
    severity: Severity,
    details: Details,
}

impl BorrowedProblem<'_> {
    pub fn as_problem(&self) -> ProblemView<'_, Value> {
        ProblemView { error: self.error.as_ref(), ..self.as_warning() }
    }

    /// A warning has only its message.
    pub fn as_warning(&self) -> ProblemView<'_, Value> {
        ProblemView { message: &self.message, error: None, severity: self.severity, details: &self.details }
    }
}

impl<'a> Reader<'a> {
    pub fn new(stream: &'a [u8]) -> Self {
        Self(stream)
    }

    pub fn outcome(&mut self) -> Result<Portable, Problems> {
        let state = match host::problems((0..self.count()).map(|_| self.problem()).collect()) {
            Some(problems) => Err(problems),
            None => Ok(self.value()?),
        };
        Ok(host::from_parts(state, (0..self.count()).map(|_| self.warning())))
    }

    pub fn warning(&mut self) -> Warning {
        resultant_ffi::as_warning(self.problem())
    }

    pub fn problem(&mut self) -> Problem<Value> {
        let severity = self.severity();
        let (error, message, kind) = self.error_and_kind();
        let mut details = Details::default();
        self.fill(&mut details);
        let mut problem = Problem::new(error);
        host::set_severity(&mut problem, severity);
        if details != *host::details(&problem) {
            *host::details_mut(&mut problem) = details;
        }
        match message {
            Some(message) if kind == GIVEN_MESSAGE => problem.with_message(message),
            Some(message) => host::with_stored_message(problem, message),
            None => problem,
        }
    }

    /// A list of problems, or of warnings.
    pub fn borrowed_problems(&mut self) -> Vec<BorrowedProblem<'a>> {
        let count = self.count();
        let mut problems = Vec::with_capacity(count);
        for index in 0..count {
            let severity = self.severity();
            let (message, error) = self.message_and_data();
            problems.push(BorrowedProblem { message, error, severity, details: Details::default() });
            self.fill(&mut problems[index].details);
        }
        problems
    }

    /// The parts of a problem that an HTTP client sees: its message, its code and its path.
    pub fn public_problem(&mut self) -> Problem<&'a str> {
        let mut problem = Problem::new(self.text());
        let details = host::details_mut(&mut problem);
        details.code = self.optional_field();
        details.path = self.path();
        problem
    }

    fn severity(&mut self) -> Severity {
        if self.flag() { Severity::Note } else { Severity::Error }
    }

    /// Reads the fields of a problem that follow its error.
    fn fill(&mut self, details: &mut Details) {
        details.code = self.optional_field();
        details.help = self.optional_field();
        details.path = self.path();
        if self.flag() {
            let source = Source::named(self.optional_text().unwrap_or_default());
            let source = source.with_start(self.u32(), self.u32()).with_end(self.u32(), self.u32());
            details.source = Some(source).filter(|source| *source != Source::default());
        }
        (0..self.count()).for_each(|_| details.causes.push(self.text().into()));
    }

    /// An empty text counts as an absent one.
    fn optional_field(&mut self) -> Option<Text> {
        self.optional_text().filter(|text| !text.is_empty()).map(Text::from)
    }

    /// As [`error`](Self::error), but a text that is its own message is borrowed from the stream.
    fn message_and_data(&mut self) -> (Cow<'a, str>, Option<Value>) {
        let mut ahead = Self(self.0);
        if ahead.byte() == TEXT {
            let text = ahead.text();
            if ahead.byte() == NO_MESSAGE {
                *self = ahead;
                return (text.into(), None);
            }
        }
        let (error, message) = self.error();
        (message.map_or_else(|| error.to_string(), String::from).into(), Some(error))
    }

    /// An error, and its message unless that is just its display text. The message replaces an error that the core
    /// cannot hold.
    pub fn error(&mut self) -> (Value, Option<Text>) {
        let (error, message, _) = self.error_and_kind();
        (error, message)
    }

    fn error_and_kind(&mut self) -> (Value, Option<Text>, u8) {
        let error = self.value();
        let kind = self.byte();
        let message = (kind != NO_MESSAGE).then(|| self.text());
        let error = error.unwrap_or_else(|refusal| message.unwrap_or(refusal.error()).into());
        let is_set = matches!(kind, GIVEN_MESSAGE | STORED_MESSAGE);
        let needed = |message: &&str| is_set || !matches!(&error, Value::Text(text) if text == message);
        let message = message.filter(needed).map(Text::from);
        (error, message, kind)
    }

    pub fn path(&mut self) -> Path {
        (0..self.count()).map(|_| self.segment()).collect()
    }

    #[inline]
    fn segment(&mut self) -> Segment {
        match self.byte() {
            LONG => Segment::Index(usize::try_from(self.number()).unwrap_or(usize::MAX)),
            _ => Segment::Key(self.text().into()),
        }
    }

    pub fn value(&mut self) -> Result<Value, Problems> {
        Ok(match self.byte() {
            NULL => Value::None,
            tag @ (FALSE | TRUE) => (tag == TRUE).into(),
            LONG => self.number().into(),
            DOUBLE => self.double().into(),
            TEXT => self.text().into(),
            BYTES => Value::Bytes(self.bytes().into()),
            tag => {
                // A number that Java sent with its digits keeps them, as `1.50` does.
                let mut out = JsonWriter::new();
                self.json(tag, &mut out)?;
                Value::Json(out.finish())
            }
        })
    }

    /// Writes the JSON of the next value, with no copy of a list or a map in between.
    pub fn write_value(&mut self, out: &mut JsonWriter) -> Result<(), Problems> {
        if !matches!(self.0, [LIST | MAP, ..]) {
            return out.serialize(&self.value()?);
        }
        let tag = self.byte();
        self.json(tag, out)
    }

    /// Reads to the end of the value even if the core refuses a part of it, since more may follow an error.
    fn json(&mut self, mut tag: u8, out: &mut JsonWriter) -> Result<(), Problems> {
        let mut open = Vec::new();
        loop {
            let written = match tag {
                REFUSED => return Err(out.cannot_hold(self.text())),
                LIST | MAP => {
                    open.push(tag);
                    if tag == LIST { out.begin_array() } else { out.begin_object() }
                }
                PROBLEM => {
                    let is_lone_warning = self.flag();
                    let mut problem = self.problem();
                    if is_lone_warning {
                        host::set_severity(&mut problem, Severity::Warning);
                    }
                    out.problem(&problem, true)
                }
                DOUBLE => out.float(self.double()),
                DECIMAL => out.number(self.text()),
                _ => {
                    match tag {
                        NULL => out.null(),
                        FALSE | TRUE => out.bool(tag == TRUE),
                        LONG => out.int(self.number()),
                        TEXT => out.text(self.text()),
                        KEY => out.key(self.text()),
                        END if open.pop() == Some(LIST) => out.end_array(),
                        END => out.end_object(),
                        _ => panic!("Java sent the unknown tag {tag}"),
                    }
                    Ok(())
                }
            };
            written.inspect_err(|_| self.skip_to_end(open.len()))?;
            if open.is_empty() {
                return Ok(());
            }
            tag = self.byte();
        }
    }

    /// Skips the rest of a value in which so many lists and maps are open.
    #[cold]
    fn skip_to_end(&mut self, mut open: usize) {
        while open > 0 {
            match self.byte() {
                LIST | MAP => open += 1,
                END => open -= 1,
                LONG | DOUBLE => _ = self.number(),
                TEXT | KEY | DECIMAL => _ = self.bytes(),
                PROBLEM => _ = (self.flag(), self.problem()),
                REFUSED => {
                    self.bytes();
                    return;
                }
                _ => {}
            }
        }
    }

    pub fn optional_text(&mut self) -> Option<&'a str> {
        self.flag().then(|| self.text())
    }

    pub fn text(&mut self) -> &'a str {
        str::from_utf8(self.bytes()).expect("Java sends valid UTF-8")
    }

    pub fn flag(&mut self) -> bool {
        self.byte() == TRUE
    }

    pub fn count(&mut self) -> usize {
        self.u32() as usize
    }

    pub fn number(&mut self) -> i64 {
        i64::from_le_bytes(self.fixed())
    }

    fn double(&mut self) -> f64 {
        f64::from_le_bytes(self.fixed())
    }

    fn u32(&mut self) -> u32 {
        u32::from_le_bytes(self.fixed())
    }

    fn byte(&mut self) -> u8 {
        u8::from_le_bytes(self.fixed())
    }

    fn bytes(&mut self) -> &'a [u8] {
        let length = self.count();
        self.0.split_off(..length).expect("the stream is complete")
    }

    fn fixed<const N: usize>(&mut self) -> [u8; N] {
        let (first, rest) = self.0.split_first_chunk().expect("the stream is complete");
        self.0 = rest;
        *first
    }
}
