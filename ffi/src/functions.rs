//! Offers a library's checks to every language, through one table.

use std::ffi::{CStr, c_char};
use std::fmt::Display;

use resultant::{Json, Outcome, Problem, Problems, host, ok, problem};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::panic::stop_panic;
use crate::{Portable, Value, adopt, guard, rslt_result_t};

/// Offers functions of the form `fn(T) -> Outcome<U, E>` to C, Python, Java and Kotlin. Use it once in a `cdylib`.
///
/// `T` is `DeserializeOwned`, `U` is `Serialize`, and `E` is `Display + Serialize`. Callers pass and get plain data. If
/// that is no `T`, they get every bad field with its path, and the function does not run.
///
/// ```
/// #![forbid(unsafe_code)]
/// use resultant::{Outcome, ok};
///
/// #[derive(serde::Deserialize)]
/// struct Order {
///     quantity: u32,
/// }
///
/// fn check_order(order: Order) -> Outcome<u32> {
///     ok(order.quantity).ensure(|&n| n > 0, "must be positive").at("quantity").map(|n| n * 250)
/// }
///
/// resultant_ffi::functions!(check_order);
/// # fn main() {}
/// ```
///
/// Python and the JVM find them with `NativeFunctions`. C links `rslt_result_t *<crate>_<name>(rslt_result_t *input)`.
#[macro_export]
macro_rules! functions {
    ($($name:ident),+ $(,)?) => {
        #[cfg(panic = "abort")]
        ::core::compile_error!("with panic = \"abort\", a panic would end the caller's process: use panic = \"unwind\"");

        const _: () = {
            static TABLE: $crate::FunctionTable = $crate::FunctionTable::new(&[$({
                // The table names this private function, since another library could take the place of an exported one.
                unsafe extern "C" fn __resultant_call(input: *mut $crate::rslt_result_t) -> *mut $crate::rslt_result_t {
                    // SAFETY: every function of a table is given a handle that it may consume, or NULL.
                    unsafe { $crate::call_function(input, $name) }
                }

                #[unsafe(export_name = ::core::concat!(::core::env!("CARGO_CRATE_NAME"), "_", ::core::stringify!($name)))]
                unsafe extern "C" fn __resultant_export(input: *mut $crate::rslt_result_t) -> *mut $crate::rslt_result_t {
                    // SAFETY: a C caller gives up its handle, as it does to any function that takes one without `const`.
                    unsafe { __resultant_call(input) }
                }

                $crate::TableEntry::new(::core::concat!(::core::stringify!($name), "\0"), __resultant_call)
            }),+]);

            #[unsafe(no_mangle)]
            extern "C" fn resultant_functions_v1() -> &'static $crate::FunctionTable {
                &TABLE
            }
        };
    };
}

/// A function of a table. It consumes its input, and never unwinds.
pub type Call = unsafe extern "C" fn(input: *mut rslt_result_t) -> *mut rslt_result_t;

/// `rslt_function_t` in C.
#[repr(C)]
pub struct TableEntry {
    pub(crate) name: *const c_char,
    pub(crate) call: Option<Call>,
}

impl TableEntry {
    /// `name` ends in a NUL.
    pub const fn new(name: &'static str, call: Call) -> Self {
        let Ok(name) = CStr::from_bytes_with_nul(name.as_bytes()) else { panic!("the name ends in its only NUL") };
        Self { name: name.as_ptr(), call: Some(call) }
    }
}

/// `rslt_functions_t` in C.
#[repr(C)]
pub struct FunctionTable {
    pub(crate) count: usize,
    pub(crate) entries: *const TableEntry,
}

impl FunctionTable {
    /// A table of these entries.
    pub const fn new(entries: &'static [TableEntry]) -> Self {
        Self { count: entries.len(), entries: entries.as_ptr() }
    }
}

// SAFETY: the table points only at static entries and names, which nothing changes.
unsafe impl Sync for FunctionTable {}

/// Runs `f` on the value in a handle. A failure and its warnings pass through, and a panic becomes a problem.
///
/// # Safety
///
/// `input` is NULL or a live handle that nothing else uses.
pub unsafe fn call_function<T: DeserializeOwned, U: Serialize, E: Display + Serialize>(
    input: *mut rslt_result_t,
    f: impl FnOnce(T) -> Outcome<U, E>,
) -> *mut rslt_result_t {
    // SAFETY: the handle is live and unshared, as this function requires.
    guard(|| unsafe { adopt(input) }.then(|value| stop_panic(|| run(value, f), problem)))
}

fn run<T: DeserializeOwned, U: Serialize, E: Display + Serialize>(
    value: Value,
    f: impl FnOnce(T) -> Outcome<U, E>,
) -> Portable {
    let json = if let Value::Json(json) = value { Ok(json) } else { Json::encode(&value) };
    let encoded = |value: U| Json::encode(&value).map_or_else(failure, |json| ok(json.into()));
    match json.and_then(|json| host::deserialize(&json)) {
        Ok(argument) => f(argument).map_problems(as_data).then(encoded),
        Err(problems) => failure(problems),
    }
}

fn failure(problems: Problems) -> Portable {
    Outcome::from(problems).map_error(Value::from)
}

/// The problem as JSON has it: its error is data, or else its message.
fn as_data<E: Display + Serialize>(problem: Problem<E>) -> Problem<Value> {
    let message = problem.message();
    match Json::encode(problem.error()).map(Value::from) {
        Ok(Value::None) | Err(_) => problem.map_error(|_| message.into()),
        Ok(Value::Text(text)) if text == message => problem.map_error(|_| text.into()),
        Ok(data) => problem.map_error(|_| data).with_message(message),
    }
}
