//! Prints the public items in the given files of rustdoc JSON, one to a line.
//!
//! `public-api` is the library behind `cargo public-api`, whose command line would also build curl and OpenSSL.

fn main() -> Result<(), public_api::Error> {
    for file in std::env::args_os().skip(1) {
        // A blanket implementation comes from another crate, and is not ours to promise.
        print!("{}", public_api::Builder::from_rustdoc_json(file).omit_blanket_impls(true).build()?);
    }
    Ok(())
}
