//! The problem for an `errno` value.

use std::ffi::c_int;

use resultant::Problem;

use crate::Value;

macro_rules! named {
    ($($name:ident)+) => { &[$((libc::$name, stringify!($name))),+] };
}

/// POSIX's names. Where two share a number, the first wins.
const NAMES: &[(c_int, &str)] = named!(
    E2BIG EACCES EADDRINUSE EADDRNOTAVAIL EAFNOSUPPORT EAGAIN EALREADY EBADF EBADMSG EBUSY ECANCELED ECHILD
    ECONNABORTED ECONNREFUSED ECONNRESET EDEADLK EDESTADDRREQ EDOM EEXIST EFAULT EFBIG EHOSTUNREACH EIDRM EILSEQ
    EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR ELOOP EMFILE EMLINK EMSGSIZE ENAMETOOLONG ENETDOWN ENETRESET
    ENETUNREACH ENFILE ENOBUFS ENODEV ENOENT ENOEXEC ENOLCK ENOLINK ENOMEM ENOMSG ENOPROTOOPT ENOSPC ENOSYS ENOTCONN
    ENOTDIR ENOTEMPTY ENOTRECOVERABLE ENOTSOCK ENOTSUP ENOTTY ENXIO EOPNOTSUPP EOVERFLOW EOWNERDEAD EPERM EPIPE EPROTO
    EPROTONOSUPPORT EPROTOTYPE ERANGE EROFS ESPIPE ESRCH ETIMEDOUT ETXTBSY EWOULDBLOCK EXDEV
);

/// Windows' C runtime lacks these.
#[cfg(unix)]
const MORE_NAMES: &[(c_int, &str)] = named!(EDQUOT EMULTIHOP ESTALE);
#[cfg(not(unix))]
const MORE_NAMES: &[(c_int, &str)] = &[];

#[cfg(not(windows))]
fn strerror(errnum: c_int) -> String {
    let text = std::io::Error::from_raw_os_error(errnum).to_string();
    text.strip_suffix(&format!(" (os error {errnum})")).unwrap_or(&text).to_owned()
}

/// On Windows, the standard library would take the number for a Win32 error code.
#[cfg(windows)]
fn strerror(errnum: c_int) -> String {
    // SAFETY: `strerror` never returns null there, and its buffer belongs to this thread.
    unsafe { std::ffi::CStr::from_ptr(libc::strerror(errnum)) }.to_string_lossy().into_owned()
}

pub(super) fn describe(errnum: c_int) -> Problem<Value> {
    let name = NAMES.iter().chain(MORE_NAMES).find(|(number, _)| *number == errnum).map(|(_, name)| (*name).to_owned());
    Problem::new(strerror(errnum).into()).with_code(name.unwrap_or_else(|| format!("errno.{errnum}")))
}
