//! Loads a library that has a table of functions, for Python and the JVM.

use std::ffi::{CStr, c_void};
use std::path::{Path, PathBuf};

use resultant::{host, ok};

use crate::functions::{Call, FunctionTable};
use crate::{Portable, Value, adopt, export};

const SYMBOL: &CStr = c"resultant_functions_v1";

/// The functions of a library, which stays loaded for good.
pub struct Library {
    /// It is absolute.
    pub path: PathBuf,
    /// In the order of the table.
    pub functions: Vec<(String, Function)>,
}

/// One function of a [`Library`]. Any thread may call it, at any time.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Function(pub Call);

impl Library {
    /// Loads a library, with its symbols kept to itself. The error says why that failed, and names the file.
    ///
    /// # Safety
    ///
    /// This runs the library's code, and trusts a table that it has to follow the documented layout.
    pub unsafe fn load(path: &Path) -> Result<Self, String> {
        let path = std::path::absolute(path).map_err(|error| format!("{}: {error}", path.display()))?;
        let refusal = |why: &str| format!("{}: {why}", path.display());
        if !path.is_file() {
            return Err(refusal("no such file"));
        }
        // SAFETY: the library is trusted, as this function requires.
        let symbol =
            unsafe { own_symbol(&path) }.map_err(|why| refusal(&format!("cannot be loaded as a library: {why}")))?;
        if symbol.is_null() {
            let help = "a Rust library gets one from `resultant_ffi::functions!`";
            return Err(refusal(&format!(
                "the library has no table of functions (`resultant_functions_v1`) of its own: {help}"
            )));
        }
        // SAFETY: by the layout, the symbol is a function with no arguments that returns NULL or a static table.
        let table =
            unsafe { std::mem::transmute::<*mut c_void, extern "C" fn() -> *const FunctionTable>(symbol)().as_ref() };
        // SAFETY: by the layout, a table has `count` static entries, and each name is NULL or ends in a NUL.
        let functions = table.and_then(|table| unsafe { read_table(table) });
        Ok(Self { functions: functions.ok_or_else(|| refusal("its table of functions has a NULL in it"))?, path })
    }

    /// The function of this name. The error names those that are there.
    pub fn function(&self, name: &str) -> Result<Function, String> {
        let names = || self.functions.iter().map(|(name, _)| name.as_str());
        self.functions.iter().find(|(known, _)| known == name).map(|(_, function)| *function).ok_or_else(|| {
            let all = Vec::from_iter(names().map(|name| format!("`{name}`"))).join(", ");
            format!(
                "{} has no function `{name}`; it has {}",
                self.path.display(),
                if all.is_empty() { "none" } else { &all }
            )
        })
    }
}

impl Function {
    /// The function's result for this value, or the message of its panic.
    pub fn call(self, argument: Value) -> Result<Portable, String> {
        // SAFETY: a function of a table consumes the fresh handle that it is given, and returns one that nothing else uses.
        let outcome = unsafe { adopt((self.0)(export(ok(argument)))) };
        let (state, warnings) = host::into_parts(outcome);
        let panic = state.as_ref().err().and_then(|all| all.iter().find(|problem| problem.code() == Some(host::PANIC)));
        panic.map(|problem| problem.message()).map_or_else(|| Ok(host::from_parts(state, warnings)), Err)
    }
}

/// `None` if the table has a NULL.
///
/// # Safety
///
/// Its entries are NULL or `count` in number, and each name is NULL or ends in a NUL.
unsafe fn read_table(table: &FunctionTable) -> Option<Vec<(String, Function)>> {
    let entry = |index: usize| {
        // SAFETY: `index` is less than `count`, and the entries are not NULL.
        let entry = (!table.entries.is_null()).then(|| unsafe { &*table.entries.add(index) })?;
        // SAFETY: the name is not NULL, so it ends in a NUL.
        let name = (!entry.name.is_null()).then(|| unsafe { CStr::from_ptr(entry.name) })?;
        Some((name.to_string_lossy().into_owned(), Function(entry.call?)))
    };
    (0..table.count).map(entry).collect()
}

/// The address of [`SYMBOL`] in this very library, or NULL. The library is never closed.
///
/// # Safety
///
/// The library's initializers are sound to run.
#[cfg(unix)]
unsafe fn own_symbol(path: &Path) -> Result<*mut c_void, String> {
    use std::os::unix::ffi::OsStrExt;

    let name = std::ffi::CString::new(path.as_os_str().as_bytes()).map_err(|error| error.to_string())?;
    // SAFETY: each text ends in a NUL, and `dlerror` gives this thread's own. `dladdr` fills the zeroed struct, and
    // `dlopen` with `RTLD_NOLOAD` runs no code.
    unsafe {
        let library = libc::dlopen(name.as_ptr(), libc::RTLD_NOW | libc::RTLD_LOCAL);
        if library.is_null() {
            let why = libc::dlerror();
            let why = if why.is_null() { "".into() } else { CStr::from_ptr(why).to_string_lossy() };
            return Err(why.trim_start_matches(&format!("{}: ", path.display())).to_owned());
        }
        // `dlsym` also searches the libraries that this one depends on.
        let (symbol, mut owner) = (libc::dlsym(library, SYMBOL.as_ptr()), std::mem::zeroed::<libc::Dl_info>());
        let is_own = !symbol.is_null()
            && libc::dladdr(symbol, &raw mut owner) != 0
            && libc::dlopen(owner.dli_fname, libc::RTLD_NOW | libc::RTLD_LOCAL | libc::RTLD_NOLOAD) == library;
        Ok(if is_own { symbol } else { std::ptr::null_mut() })
    }
}

/// The address of [`SYMBOL`] in this very library, or NULL. The library is never closed.
///
/// # Safety
///
/// The library's initializers are sound to run.
#[cfg(windows)]
unsafe fn own_symbol(path: &Path) -> Result<*mut c_void, String> {
    use std::os::windows::ffi::OsStrExt;

    /// The libraries that it needs are looked for beside it first.
    const WITH_ALTERED_SEARCH_PATH: u32 = 8;
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn LoadLibraryExW(name: *const u16, file: *mut c_void, flags: u32) -> *mut c_void;
        fn GetProcAddress(module: *mut c_void, name: *const std::ffi::c_char) -> *mut c_void;
    }
    let name = Vec::from_iter(path.as_os_str().encode_wide().chain([0]));
    // SAFETY: both names end in a NUL, and `GetProcAddress` gets a module that is loaded.
    unsafe {
        let library = LoadLibraryExW(name.as_ptr(), std::ptr::null_mut(), WITH_ALTERED_SEARCH_PATH);
        if library.is_null() {
            Err(std::io::Error::last_os_error().to_string())
        } else {
            Ok(GetProcAddress(library, SYMBOL.as_ptr()))
        }
    }
}
