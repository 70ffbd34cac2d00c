//! The user's line that made a problem.

use std::backtrace::Backtrace;
use std::borrow::Cow;
use std::fmt::{self, Display};
use std::panic::Location;

use crate::sync::NoFork;

#[derive(Debug)]
pub(super) enum Origin {
    Line(&'static Location<'static>),
    /// For a caller that `track_caller` cannot see: C, or code that Resultant calls later. It is resolved only if reported.
    Stack(Backtrace),
}

impl Origin {
    pub(super) fn of(caller: &'static Location<'static>) -> Self {
        if is_library_file(caller.file(), file!()) {
            Self::Stack(under_stds_lock(Backtrace::force_capture))
        } else {
            Self::Line(caller)
        }
    }
}

impl Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => line.fmt(f),
            Self::Stack(stack) => {
                f.write_str(users_frame(&under_stds_lock(|| stack.to_string())).unwrap_or("an unknown place"))
            }
        }
    }
}

/// Whether `file` is Resultant's or the standard library's. `this_file` shows where the core was compiled.
fn is_library_file(file: &str, this_file: &str) -> bool {
    let (file, this_file) = (slashed(file), slashed(this_file));
    let own_folder = this_file.strip_suffix("monitor/origin.rs").filter(|folder| *folder != "src/");
    own_folder.is_some_and(|own| file.starts_with(own))
        || file.starts_with("ffi/src/")
        || file.contains("/library/core/src/")
}

/// The path with slashes. On Windows the compiler mixes them with backslashes.
fn slashed(path: &str) -> Cow<'_, str> {
    if path.contains('\\') { path.replace('\\', "/").into() } else { path.into() }
}

/// Capturing and resolving a backtrace each take a lock of the standard library's.
fn under_stds_lock<T>(f: impl FnOnce() -> T) -> T {
    let _no_fork = NoFork::new();
    f()
}

/// The first frame that is neither Resultant's nor the standard library's: its file and line, or else its function.
///
/// A backtrace offers only its text, where a frame is `  7: function` and then, if known, `  at file:line`.
fn users_frame(stack: &str) -> Option<&str> {
    let mut lines = stack.lines().map(str::trim).peekable();
    while let Some(line) = lines.next() {
        let function = line.split_once(": ").map_or(line, |(_, function)| function);
        let place = lines.next_if(|next| next.starts_with("at ")).map(|next| &next["at ".len()..]);
        let path = function.split_once(" as ").map_or(function, |(_, of_trait)| of_trait).trim_start_matches('<');
        let internal = ["resultant::", "resultant_ffi::", "rslt_", "core::", "std::", "alloc::", "__rust"];
        if !internal.iter().any(|prefix| path.starts_with(prefix))
            && !place.is_some_and(|it| slashed(it).starts_with("/rustc/"))
        {
            return Some(place.unwrap_or(function));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::is_library_file;

    #[test]
    fn windows_paths_are_told_apart() {
        let this_file = r"C:\git\resultant\core\src\monitor\origin.rs";
        for own in
            [r"C:\git\resultant\core\src\lazy\node.rs", r"ffi\src\c\make.rs", r"/rustc/59\library\core\src\ops.rs"]
        {
            assert!(is_library_file(own, this_file), "{own}");
        }
        assert!(!is_library_file(r"src\main.rs", this_file));
    }
}
