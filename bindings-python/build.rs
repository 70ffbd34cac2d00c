//! Tells the crate which interpreter it is built for.

fn main() {
    pyo3_build_config::use_pyo3_cfgs();
    // The macros of PyO3's `multiple-pymethods` name a system that this compiler may not know yet.
    println!("cargo::rustc-check-cfg=cfg(target_os, values(\"qnx\"))");
}
