//! Gives the shared library the name by which programs look for it.

fn main() {
    // The number is the ABI version; a test holds them together.
    match std::env::var("CARGO_CFG_TARGET_OS").as_deref() {
        Ok("linux") => println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libresultant.so.1"),
        Ok("macos") => println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libresultant.1.dylib"),
        _ => {}
    }
    println!("cargo::rerun-if-changed=build.rs");
}
