//! Gives the shared library its SONAME.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux") {
        // The number is the ABI version; a test holds them together.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libresultant.so.1");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
