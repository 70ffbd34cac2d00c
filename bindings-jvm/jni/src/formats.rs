//! The core's formats, with the options that Java sends.

use resultant::{Dialect, ProblemDetailsOptions, Problems};
use resultant_ffi::{Portable, Value};

use crate::wire::Reader;

pub fn report(outcome: &Portable, mut options: Reader) -> String {
    let report = outcome.report().with_color(options.flag()).with_limit(options.count()).with_sort(options.flag());
    (0..options.count()).fold(report, |report, _| report.with_source(options.text(), options.text())).to_string()
}

pub fn json(outcome: &Portable, standard: bool) -> Result<String, Problems> {
    outcome.to_json_as(if standard { Dialect::Standard } else { Dialect::SuccessFailure })
}

pub fn problem_details(outcome: &Portable, mut options: Reader) -> Result<String, Problems> {
    let details = ProblemDetailsOptions::default().with_status(options.number()).with_limit(options.count());
    let setters = [
        ProblemDetailsOptions::with_type,
        ProblemDetailsOptions::with_title,
        ProblemDetailsOptions::with_detail,
        ProblemDetailsOptions::with_instance,
    ];
    let details = setters
        .iter()
        .fold(details, |details, with| options.optional_text().map_or(details, |text| with(details, text)));
    let Value::Json(extensions) = options.value()? else { panic!("Java sends the extensions as a map") };
    resultant_ffi::to_problem_details(outcome, details.with_extensions(&extensions))
}

pub fn use_color(standard_error: bool) -> bool {
    if standard_error { resultant::use_color(&std::io::stderr()) } else { resultant::use_color(&std::io::stdout()) }
}
