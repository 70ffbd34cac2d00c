//! Parks a daemon thread that CPython ends while it is inside one of our calls, as later CPythons do themselves.
//!
//! Before 3.13.8, CPython ends such a thread with `pthread_exit`, from wherever it next asks for the GIL. glibc then
//! unwinds the stack, and the process dies at the first Rust frame. So each call into Python gets a small frame of its
//! own, which the unwinder meets first. Its personality routine, in the terms of the Itanium C++ ABI, is [`park`].
//!
//! Nothing is registered with the thread, so the guard ends with the call, and `longjmp` cannot disturb it. A Rust
//! destructor would not do: zig links the released wheel with an unwinder of its own, which Rust's personality routine
//! would then ask about the frames of glibc's.
//!
//! The linker's `--wrap` sends the functions that `build.rs` lists through these frames, for PyO3's calls too.

use std::ffi::c_int;

use pyo3::ffi::{self, PyObject};

unsafe extern "C" {
    /// `function(callable, arguments, count, keywords)`, under the guard.
    #[link_name = "resultant_guarded_vectorcall"]
    pub(super) fn vectorcall(
        callable: *mut PyObject,
        arguments: *const *mut PyObject,
        count: usize,
        keywords: *mut PyObject,
        function: ffi::vectorcallfunc,
    ) -> *mut PyObject;

    #[cfg_attr(not(Py_3_13), link_name = "_Py_IsFinalizing")]
    fn Py_IsFinalizing() -> c_int;
}

/// The unwinder passes more arguments, which the calling convention lets it ignore.
extern "C" fn park(_version: c_int, actions: c_int) -> c_int {
    const FORCE_UNWIND: c_int = 8;
    const CONTINUE_UNWIND: c_int = 8;
    // SAFETY: it reads one flag, and needs no GIL.
    while actions & FORCE_UNWIND != 0 && unsafe { Py_IsFinalizing() } != 0 {
        std::thread::sleep(std::time::Duration::from_secs(3600));
    }
    CONTINUE_UNWIND
}

/// Defines the frames from a processor's instructions. Each leaves the registers that hold arguments and results alone.
macro_rules! frames {
    (enter $enter:literal, leave $leave:literal, call_real $real:literal, call_fifth_argument $fifth:literal) => {
        std::arch::global_asm!(
            r".macro guarded_frame symbol, call:vararg",
            // A section each, so that the linker drops those of functions that this Python does not have.
            r#".pushsection .text.\symbol,"ax",%progbits"#,
            r".p2align 4",
            r".globl \symbol",
            r".hidden \symbol",
            r".type \symbol,%function",
            r"\symbol:",
            ".cfi_startproc",
            // 0x1b says that the address is four bytes, relative to its own place.
            ".cfi_personality 0x1b, {park}",
            $enter,
            r"\call",
            $leave,
            ".cfi_endproc",
            ".popsection",
            ".endm",
            concat!("guarded_frame resultant_guarded_vectorcall, ", $fifth),
            concat!(".irp name,", env!("GUARDED_FUNCTIONS")),
            concat!(r"guarded_frame __wrap_\name, ", $real),
            ".endr",
            ".purgem guarded_frame",
            park = sym park,
        );
    };
}

#[cfg(target_arch = "x86_64")]
frames!(
    enter "sub rsp, 8; .cfi_def_cfa_offset 16",
    leave "add rsp, 8; .cfi_def_cfa_offset 8; ret",
    call_real r"call qword ptr [rip + __real_\name@GOTPCREL]",
    call_fifth_argument "call r8"
);

#[cfg(target_arch = "aarch64")]
frames!(
    enter "str x30, [sp, -16]!; .cfi_def_cfa_offset 16; .cfi_offset x30, -16",
    leave "ldr x30, [sp], 16; .cfi_def_cfa_offset 0; .cfi_restore x30; ret",
    call_real r"bl __real_\name",
    call_fifth_argument "blr x4"
);
