//! Prints resultant.h: `top.h`, the declarations that cbindgen finds in the ffi crate, and `bottom.h`.

use std::error::Error;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut declarations = Vec::new();
    cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file(here.join("cbindgen.toml"))?)
        .with_src(here.join("../../ffi/src/c/mod.rs"))
        .generate()?
        .write(&mut declarations);

    let top = include_str!("../top.h")
        .replace("@VERSION@", env!("CARGO_PKG_VERSION"))
        .replace("@ABI_VERSION@", &resultant_ffi::ABI_VERSION.to_string());
    print!("{top}{}{}", tidy(&String::from_utf8(declarations)?), include_str!("../bottom.h"));
    Ok(())
}

/// Makes the declarations read as if written by hand.
fn tidy(declarations: &str) -> String {
    let mut out = String::new();
    for block in declarations.trim().split("\n\n") {
        let (comment, code) = match block.strip_prefix("/**\n").and_then(|rest| rest.split_once(" */\n")) {
            Some((comment, code)) => (comment.lines().map(|line| line.trim_start_matches([' ', '*'])).collect(), code),
            None => (Vec::new(), block),
        };
        let mut comment = &comment[..];
        if let Some(title) = comment.first().and_then(|line| line.strip_prefix("# ")) {
            out += &format!("\n/* ---- {title} {} */\n", "-".repeat(108 - title.len()));
            comment = &comment[2..];
        }
        out += &match comment {
            [] => "\n".to_owned(),
            [line] => format!("\n/** {line} */\n"),
            lines => format!("\n/**\n * {}\n */\n", lines.join("\n * ")),
        };
        out += &tidy_code(code);
        out.push('\n');
    }
    out
}

fn tidy_code(code: &str) -> String {
    let mut code = code.replace("const const char * *", "const char *const *");
    for name in ["rslt_result_t", "rslt_problem_t", "char"] {
        code = code.replace(&format!("{name} * "), &format!("{name} *"));
    }
    code = code.replace("/**\n     * ", "/** ").replace("\n     */", " */");
    // Only a type's own definition needs its `struct` or `enum`.
    let defines_a_type = code.starts_with("typedef") && !code.contains("(*");
    let (head, rest) = code.split_at(if defines_a_type { "typedef s".len() } else { 0 });
    let code = head.to_owned() + &rest.replace("struct rslt_", "rslt_").replace("enum rslt_", "rslt_");
    if defines_a_type { code } else { align_parameters(&code) }
}

/// cbindgen lines parameters up by the types' names before they are tidied.
fn align_parameters(code: &str) -> String {
    let mut column = 0;
    let lines = code.lines().map(|line| {
        if line.starts_with(' ') {
            return " ".repeat(column) + line.trim_start();
        }
        column = line.rfind('(').map_or(0, |at| at + 1);
        line.to_owned()
    });
    lines.collect::<Vec<_>>().join("\n")
}
