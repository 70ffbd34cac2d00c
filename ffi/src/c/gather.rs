//! Gathering many results into one.

use std::ffi::c_void;
use std::ptr;

use resultant::host::{self, JsonWriter};
use resultant::{Json, Outcome, Partition, Problems, Text, ok, problem};

use super::args::{CText, Checked, OwnedResult, make, owned_array, read, required, slice};
use super::problems::rslt_problems_t;
use super::value_struct::rslt_value_t;
use crate::{Portable, Value, rslt_result_t};

/// Makes one value from several that it borrows.
pub type rslt_combine_fn =
    Option<extern "C-unwind" fn(values: *mut rslt_value_t, count: usize, ctx: *mut c_void) -> rslt_value_t>;
/// Makes a result from one item of an array.
pub type rslt_item_fn = Option<extern "C-unwind" fn(item: *const c_void, ctx: *mut c_void) -> OwnedResult>;

/// # Gathering
///
/// The value that `f` makes of all the values, or all the problems. Every result in the array is consumed.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_combine(
    results: *const *mut rslt_result_t,
    count: usize,
    f: rslt_combine_fn,
    ctx: *mut c_void,
) -> OwnedResult {
    make(|| {
        // SAFETY: the header's rule for arrays.
        let all = collect(unsafe { owned_array(results, count) });
        match required(f, "the callback") {
            Ok(f) => all.then(|values| {
                let mut values: Vec<rslt_value_t> = values.into_iter().map(Into::into).collect();
                f(values.as_mut_ptr(), count, ctx).into_outcome()
            }),
            Err(misuse) => all.map(|_| Value::None).fail(misuse),
        }
    })
}

/// A JSON array of all the values, or all the problems. Every result in the array is consumed. A value that JSON cannot
/// hold gives a problem with the code `resultant.encode`: gather bytes and pointers with `rslt_combine`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_collect(results: *const *mut rslt_result_t, count: usize) -> OwnedResult {
    // SAFETY: the header's rule for arrays.
    make(|| collect(unsafe { owned_array(results, count) }).then(array))
}

/// As `rslt_collect` on what `f` returns for each of `count` items of `size` bytes, with each problem placed at its
/// item's index.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_traverse(
    items: *const c_void,
    count: usize,
    size: usize,
    f: rslt_item_fn,
    ctx: *mut c_void,
) -> OwnedResult {
    make(|| visitor(items, count, size, f, ctx).map_or_else(problem, |f| resultant::traverse(0..count, f).then(array)))
}

/// As `rslt_traverse`, but reads no item after the first failure.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_traverse_until_problem(
    items: *const c_void,
    count: usize,
    size: usize,
    f: rslt_item_fn,
    ctx: *mut c_void,
) -> OwnedResult {
    let traverse = |f| resultant::traverse_until_problem(0..count, f).then(array);
    make(|| visitor(items, count, size, f, ctx).map_or_else(problem, traverse))
}

/// As `rslt_traverse` with a key for each item: problems are placed at the key, and the value is a JSON object.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_traverse_map(
    keys: *const CText<'_>,
    items: *const c_void,
    count: usize,
    size: usize,
    f: rslt_item_fn,
    ctx: *mut c_void,
) -> OwnedResult {
    // SAFETY: the header's rules for arrays and texts.
    let arguments = || Checked::Ok((unsafe { texts(keys, count) }?, visitor(items, count, size, f, ctx)?));
    make(|| {
        arguments().map_or_else(problem, |(keys, f)| resultant::traverse_map(keys.into_iter().zip(0..), f).then(object))
    })
}

/// As `rslt_traverse_map`, but reads no item after the first failure.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_traverse_map_until_problem(
    keys: *const CText<'_>,
    items: *const c_void,
    count: usize,
    size: usize,
    f: rslt_item_fn,
    ctx: *mut c_void,
) -> OwnedResult {
    // SAFETY: the header's rules for arrays and texts.
    let arguments = || Checked::Ok((unsafe { texts(keys, count) }?, visitor(items, count, size, f, ctx)?));
    let traverse = |(keys, f): (Vec<Text>, _)| resultant::traverse_map_until_problem(keys.into_iter().zip(0..), f);
    make(|| arguments().map_or_else(problem, traverse).then(object))
}

/// A JSON object of all the values by name, or all the problems, each placed at its name. Every result is consumed.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_build(
    names: *const CText<'_>,
    results: *const *mut rslt_result_t,
    count: usize,
) -> OwnedResult {
    // SAFETY: the header's rules for arrays and texts.
    make(|| match unsafe { (texts(names, count), owned_array(results, count)) } {
        (Ok(names), Ok(results)) => {
            resultant::traverse_map(names.into_iter().zip(results), OwnedResult::into_outcome).then(object)
        }
        (Ok(_), Err(misuse)) => problem(misuse),
        (Err(misuse), results) => collect(results).map(|_| Value::None).fail(misuse),
    })
}

/// What `rslt_partition` gives. Free it with `rslt_partition_free`; you may first take values out of it.
#[repr(C)]
pub struct rslt_partition_t {
    /// The values of the successes.
    values: *mut rslt_value_t,
    /// How many values there are.
    count: usize,
    /// The problems of the failures.
    problems: Option<Box<rslt_problems_t>>,
    /// The warnings and notes of both.
    warnings: Option<Box<rslt_problems_t>>,
}

impl Default for rslt_partition_t {
    fn default() -> Self {
        Self { values: ptr::null_mut(), count: 0, problems: None, warnings: None }
    }
}

/// Keeps the good values beside all the problems and warnings. Every result in the array is consumed.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_partition(results: *const *mut rslt_result_t, count: usize) -> rslt_partition_t {
    read(|| {
        // SAFETY: the header's rule for arrays.
        let Partition { values, problems, warnings } = match unsafe { owned_array(results, count) } {
            Ok(results) => resultant::partition(results.into_iter().map(OwnedResult::into_outcome)),
            Err(misuse) => resultant::partition([problem(misuse)]),
        };
        let values: Box<[rslt_value_t]> = values.into_iter().map(Into::into).collect();
        Some(rslt_partition_t {
            count: values.len(),
            values: if values.is_empty() { ptr::null_mut() } else { Box::into_raw(values).cast() },
            problems: Some(host::problems(problems).map(rslt_problems_t::wrapping).unwrap_or_default().into()),
            warnings: Some(rslt_problems_t::of_warnings(&warnings).into()),
        })
    })
}

/// Frees what a partition holds, and leaves it empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_partition_free(partition: Option<&mut rslt_partition_t>) {
    read(|| {
        let rslt_partition_t { values, count, .. } = std::mem::take(partition?);
        // SAFETY: `rslt_partition` made this array, and the caller left the pointer and the count as they were.
        (!values.is_null()).then(|| drop(unsafe { Box::from_raw(ptr::slice_from_raw_parts_mut(values, count)) }))
    })
}

fn collect(results: Checked<Vec<OwnedResult>>) -> Outcome<Vec<Value>, Value> {
    results.map_or_else(problem, |results| results.into_iter().map(OwnedResult::into_outcome).collect())
}

fn visitor(
    items: *const c_void,
    count: usize,
    size: usize,
    f: rslt_item_fn,
    ctx: *mut c_void,
) -> Checked<impl Fn(usize) -> Portable> {
    required((count == 0 || !items.is_null()).then_some(()), "the array of items")?;
    let f = required(f, "the callback")?;
    Ok(move |index: usize| f(items.wrapping_byte_add(index.wrapping_mul(size)), ctx).into_outcome())
}

/// # Safety
///
/// `texts` is NULL or has `count` texts, each NULL or NUL-terminated.
unsafe fn texts(texts: *const CText<'_>, count: usize) -> Checked<Vec<Text>> {
    // SAFETY: the caller's promise.
    unsafe {
        required(slice(texts, count), "the array of keys")?.iter().map(|key| key.terminated().text("a key")).collect()
    }
}

fn array(values: Vec<Value>) -> Portable {
    json(Json::encode(&values))
}

fn object(members: Vec<(Text, Value)>) -> Portable {
    let write = || {
        let mut out = JsonWriter::new();
        out.begin_object()?;
        for (key, value) in &members {
            out.key(key);
            out.serialize(value)?;
        }
        out.end_object();
        Ok(out.finish())
    };
    json(write())
}

fn json(written: Result<Json, Problems>) -> Portable {
    written.map_or_else(|problems| Outcome::from(problems).map_error(Value::from), |json| ok(Value::Json(json)))
}
