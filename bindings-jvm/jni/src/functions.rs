//! The functions of other native libraries, for Java's `NativeFunctions`.

use std::path::Path;
use std::ptr;

use resultant::{Outcome, Problem, Problems, host};
use resultant_ffi::{Function, Library, Value};

use crate::wire::{Reader, Writer};

/// A map from each function's name to its address, or the text that says why the library gives none.
pub fn load(mut path: Reader) -> Vec<u8> {
    // SAFETY: the user vouches for the library, as they do for one that they give to `System.load`.
    match unsafe { Library::load(Path::new(path.text())) } {
        Ok(library) => Writer::of(|out| {
            let address = |function: Function| (function.0 as *const ()).expose_provenance() as i64;
            out.numbers_by_name(library.functions.iter().map(|(name, function)| (name.as_str(), address(*function))));
        }),
        Err(why) => Writer::of(|out| out.value(&why.into())),
    }
}

/// The address of a function that [`load`] gave to Java. Its library is never unloaded.
#[repr(transparent)]
pub struct FunctionAddress(i64);

/// The stream of the function's result. A value that JSON cannot hold is a failure, and a panic is refused.
pub fn call(function: FunctionAddress, mut argument: Reader) -> Result<Vec<u8>, Problems> {
    let address: *const () = ptr::with_exposed_provenance(function.0 as usize);
    // SAFETY: the address is that of a `Function`, which is a function pointer and nothing else.
    let function = unsafe { std::mem::transmute::<*const (), Function>(address) };
    let outcome = match argument.value() {
        Ok(value) => function.call(value).map_err(|panic| Problem::new(panic).with_code(host::PANIC))?,
        Err(problems) => Outcome::from(problems).map_error(Value::from),
    };
    Ok(Writer::of(|out| out.outcome(&outcome, true)))
}
