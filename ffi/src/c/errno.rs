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
    ECONNABORTED ECONNREFUSED ECONNRESET EDEADLK EDESTADDRREQ EDOM EDQUOT EEXIST EFAULT EFBIG EHOSTUNREACH EIDRM EILSEQ
    EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR ELOOP EMFILE EMLINK EMSGSIZE EMULTIHOP ENAMETOOLONG ENETDOWN ENETRESET
    ENETUNREACH ENFILE ENOBUFS ENODEV ENOENT ENOEXEC ENOLCK ENOLINK ENOMEM ENOMSG ENOPROTOOPT ENOSPC ENOSYS ENOTCONN
    ENOTDIR ENOTEMPTY ENOTRECOVERABLE ENOTSOCK ENOTSUP ENOTTY ENXIO EOPNOTSUPP EOVERFLOW EOWNERDEAD EPERM EPIPE EPROTO
    EPROTONOSUPPORT EPROTOTYPE ERANGE EROFS ESPIPE ESRCH ESTALE ETIMEDOUT ETXTBSY EWOULDBLOCK EXDEV
);

pub(super) fn describe(errnum: c_int) -> Problem<Value> {
    let text = std::io::Error::from_raw_os_error(errnum).to_string();
    let message = text.strip_suffix(&format!(" (os error {errnum})")).unwrap_or(&text);
    let name = NAMES.iter().find(|(number, _)| *number == errnum).map(|(_, name)| (*name).to_owned());
    Problem::new(message.into()).with_code(name.unwrap_or_else(|| format!("errno.{errnum}")))
}
