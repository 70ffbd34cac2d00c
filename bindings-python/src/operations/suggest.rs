//! "Did you mean", for the integrations that are written in Python.

use pyo3::prelude::*;
use resultant::{Text, host};

use crate::Any;
use crate::support::text;

/// Return the help that names the known word that is nearest to `word`, if one is near.
#[pyfunction]
#[pyo3(signature = (word, known, /))]
pub fn _did_you_mean(word: &Any<'_>, known: Vec<Any<'_>>) -> PyResult<Option<String>> {
    let known = known.iter().map(|each| text::argument("a known word", each)).collect::<PyResult<Vec<_>>>()?;
    Ok(host::did_you_mean(&text::argument("a word", word)?, known.iter().map(Text::as_str)))
}
