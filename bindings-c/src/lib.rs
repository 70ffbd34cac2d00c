//! libresultant: the `rslt_*` functions of `resultant-ffi`, as a shared and a static library.

extern crate resultant_ffi;
