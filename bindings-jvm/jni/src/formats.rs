//! The core's formats, with the options that Java sends.

use resultant::{Dialect, ProblemDetailsOptions, Problems};
use resultant_ffi::Portable;

use crate::wire::Reader;

pub fn report(outcome: &Portable, mut options: Reader) -> String {
    let report = outcome.report().with_color(options.flag()).with_limit(options.count()).with_sort(options.flag());
    (0..options.count()).fold(report, |report, _| report.with_source(options.text(), options.text())).to_string()
}

pub fn json(outcome: &Portable, standard: bool) -> Result<String, Problems> {
    outcome.to_json_as(if standard { Dialect::Standard } else { Dialect::SuccessFailure })
}

pub fn problem_details(outcome: &Portable, mut options: Reader) -> Result<String, Problems> {
    let mut details = ProblemDetailsOptions::default();
    if options.flag() {
        details = details.with_status(options.number());
    }
    for with in
        [ProblemDetailsOptions::with_type, ProblemDetailsOptions::with_title, ProblemDetailsOptions::with_detail]
    {
        if let Some(text) = options.optional_text() {
            details = with(details, text);
        }
    }
    outcome.to_problem_details(details)
}

pub fn use_color(standard_error: bool) -> bool {
    if standard_error { resultant::use_color(&std::io::stderr()) } else { resultant::use_color(&std::io::stdout()) }
}
