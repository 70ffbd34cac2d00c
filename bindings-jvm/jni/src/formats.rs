//! The core's formats, with the options that Java sends.

use resultant::host::JsonWriter;
use resultant::{Dialect, Json, Problem, ProblemDetailsOptions, Problems, host};
use resultant_ffi::{Portable, Value};

use crate::wire::{BorrowedProblem, Reader, Writer};

pub fn report(outcome: &Portable, mut options: Reader) -> String {
    let report = outcome.report().with_color(options.flag()).with_limit(options.count()).with_sort(options.flag());
    (0..options.count())
        .fold(report, |report, _| host::with_text(report, options.text(), options.text(), options.flag()))
        .to_string()
}

pub fn json(outcome: &Portable, standard: bool) -> Result<String, Problems> {
    outcome.to_json_as(dialect(standard))
}

/// The warnings come first in this stream, so that the value can go straight from it into the document.
pub fn json_of_stream(mut stream: Reader, standard: bool) -> Result<String, Problems> {
    let (warnings, problems) = (stream.borrowed_problems(), stream.borrowed_problems());
    let state = match problems.as_slice() {
        [] => Ok(|out: &mut JsonWriter| stream.write_value(out)),
        problems => Err(problems.iter().map(BorrowedProblem::as_problem)),
    };
    host::write_json(dialect(standard), state, warnings.iter().map(BorrowedProblem::as_warning), |refusal| refusal)
}

fn dialect(standard: bool) -> Dialect {
    if standard { Dialect::Standard } else { Dialect::SuccessFailure }
}

/// The stream of the result that a document holds.
pub fn read_json(document: Vec<u8>, max_bytes: usize) -> Vec<u8> {
    let outcome = resultant_ffi::from_json(&document, max_bytes);
    Writer::reusing(document, |out| out.outcome(&outcome, true))
}

pub fn problem_details(outcome: &Portable, mut options: Reader) -> Result<String, Problems> {
    let mut extensions = None;
    resultant_ffi::to_problem_details(outcome, details_options(&mut options, &mut extensions)?)
}

/// After the options come the number of problems, and the first of them: `count (text, code text?, path)*`.
pub fn problem_details_of_stream(mut stream: Reader) -> Result<String, Problems> {
    let mut extensions = None;
    let options = details_options(&mut stream, &mut extensions)?;
    let total = stream.count();
    let mut problems = Vec::with_capacity(total);
    problems.extend((0..stream.count()).map(|_| stream.public_problem()));
    // The core only counts the problems that are past the limit, so blank ones take their place.
    problems.resize_with(total, || Problem::new(""));
    host::unmonitored(host::problems(problems).map_or(Ok(()), Err)).to_problem_details(options)
}

/// The stream has a message, and the keys of its error if that is a map: `text (count text*)?`. The answer is empty if
/// the message does not look like a list of the error's fields.
pub fn generated_name(mut stream: Reader<'_>) -> &str {
    let message = stream.text();
    let keys = stream.flag().then(|| Vec::from_iter((0..stream.count()).map(|_| stream.text())));
    host::generated_name(message, keys.as_deref()).unwrap_or_default()
}

/// The stream has a word, and the known ones: `text count text*`. The answer is empty if none of them is near.
pub fn did_you_mean(mut stream: Reader) -> String {
    let word = stream.text();
    host::did_you_mean(word, (0..stream.count()).map(|_| stream.text())).unwrap_or_default()
}

/// The options borrow their extensions, which are kept in `extensions`.
fn details_options<'a, 'stream: 'a>(
    stream: &mut Reader<'stream>,
    extensions: &'a mut Option<Json>,
) -> Result<ProblemDetailsOptions<'a>, Problems> {
    let options = ProblemDetailsOptions::default().with_status(stream.number()).with_limit(stream.count());
    let setters = [
        ProblemDetailsOptions::with_type,
        ProblemDetailsOptions::with_title,
        ProblemDetailsOptions::with_detail,
        ProblemDetailsOptions::with_instance,
    ];
    let options = setters
        .iter()
        .fold(options, |options, with| stream.optional_text().map_or(options, |text| with(options, text)));
    if !stream.flag() {
        return Ok(options);
    }
    let Value::Json(members) = stream.value()? else { panic!("Java sends the extensions as a map") };
    Ok(options.with_extensions(extensions.insert(members)))
}

pub fn use_color(standard_error: bool) -> bool {
    if standard_error { resultant::use_color(&std::io::stderr()) } else { resultant::use_color(&std::io::stdout()) }
}
