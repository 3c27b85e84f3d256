//! Generates `editkit.h` into `OUT_DIR`. Each file of `src/ffi/` goes through cbindgen by itself and
//! becomes one section, so that constants and types stand beside the functions that use them.
//! Also generates the tables of the text rules.

#[path = "src/text/rules/generate.rs"]
mod unicode;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// The header's sections, simplest first.
const SECTIONS: &[&str] = &[
    "status",
    "one_call",
    "config",
    "pair",
    "script",
    "sequences",
    "find",
    "list",
    "search",
    "sites",
    "scorers",
    "names",
    "symbol_costs",
];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/ffi");
    // The cc crate needs these to find a compiler, and cargo gives them to build scripts only.
    for name in ["TARGET", "HOST", "OPT_LEVEL"] {
        println!("cargo::rustc-env=EDITKIT_BUILD_{name}={}", env::var(name)?);
    }

    choose_back_ends()?;
    fs::write(Path::new(&env::var("OUT_DIR")?).join("unicode_tables.rs"), unicode::tables())?;

    let ffi = Path::new("src/ffi");
    let mut header = opening_comment(&ffi.join("mod.rs"), "")?;
    header +=
        "\n#ifndef EDITKIT_H\n#define EDITKIT_H\n\n#include <stddef.h>\n#include <stdint.h>\n\n";
    for part in ["MAJOR", "MINOR", "PATCH"] {
        let number = env::var(format!("CARGO_PKG_VERSION_{part}"))?;
        header += &format!("#define EDITKIT_VERSION_{part} {number}\n");
    }
    header += &format!("#define EDITKIT_VERSION_STRING \"{}\"\n", env::var("CARGO_PKG_VERSION")?);
    header += "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n";
    for section in SECTIONS {
        let source = ffi.join(section).with_extension("rs");
        header += &format!("\n{}\n{}\n", opening_comment(&source, "====")?, declarations(&source)?);
    }
    header += "\n#ifdef __cplusplus\n}\n#endif\n\n#endif /* EDITKIT_H */\n";

    fs::write(PathBuf::from(env::var("OUT_DIR")?).join("editkit.h"), header)?;
    Ok(())
}

/// Compiles all back ends of the target, or those that `EDITKIT_BACK_ENDS` lists with commas; `runnable`
/// stands for those that this CPU has, and only the crate's own tests get `emulated`. Each one takes about as long to compile as all other code.
fn choose_back_ends() -> Result<(), Box<dyn Error>> {
    const KNOWN: [&str; 7] = ["scalar", "sse4.2", "avx2", "avx512", "emulated", "neon", "simd128"];
    println!("cargo::rerun-if-env-changed=EDITKIT_BACK_ENDS");
    println!("cargo::rustc-check-cfg=cfg(few_back_ends)");
    println!(
        "cargo::rustc-check-cfg=cfg(back_end, values({}))",
        KNOWN.map(|n| format!("{n:?}")).join(",")
    );
    let target = [env::var("CARGO_CFG_TARGET_ARCH")?, env::var("CARGO_CFG_TARGET_ENDIAN")?];
    let features = env::var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default();
    let all = match target.each_ref().map(String::as_str) {
        ["x86_64", _] => "scalar,sse4.2,avx2,avx512",
        ["aarch64", "little"] => "scalar,neon",
        ["wasm32", _] if features.contains("simd128") => "simd128",
        _ => "scalar",
    };
    let runnable = all.strip_suffix(",avx512").filter(|_| lacks_avx512()).unwrap_or(all);
    let chosen = env::var("EDITKIT_BACK_ENDS").ok().filter(|chosen| !chosen.is_empty());
    let chosen = chosen.map_or(all.into(), |chosen| chosen.replace("runnable", runnable));
    if chosen != all {
        println!("cargo::rustc-cfg=few_back_ends");
    }
    for name in chosen.split(',') {
        if !all.split(',').any(|own| own == name.replace("emulated", "avx2")) {
            return Err(format!("EDITKIT_BACK_ENDS: this target has {all}, not {name}").into());
        }
        println!("cargo::rustc-cfg=back_end={name:?}");
    }
    println!("cargo::rustc-env=EDITKIT_BUILD_BACK_ENDS={chosen}");
    println!("cargo::rustc-env=EDITKIT_BUILD_ALL_BACK_ENDS={all}");
    Ok(())
}

fn lacks_avx512() -> bool {
    #[cfg(target_arch = "x86_64")]
    return !is_x86_feature_detected!("avx512vbmi2");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// A file's `//!` comment as a C comment, with `rule` on both sides of its first line.
fn opening_comment(source: &Path, rule: &str) -> Result<String, Box<dyn Error>> {
    let source = fs::read_to_string(source)?;
    let mut lines = source.lines().map_while(|line| line.strip_prefix("//!"));
    let title = lines.next().ok_or("a section needs an opening comment")?;
    let mut comment = format!("/* {}", format!("{rule}{title} {rule}").trim());
    for line in lines {
        comment += &format!("\n *{line}");
    }
    Ok(comment + " */\n")
}

fn declarations(source: &Path) -> Result<String, Box<dyn Error>> {
    let config = cbindgen::Config {
        language: cbindgen::Language::C,
        no_includes: true,
        usize_is_size_t: true,
        line_length: 100,
        ..Default::default()
    };
    let mut text = Vec::new();
    cbindgen::Builder::new().with_config(config).with_src(source).generate()?.write(&mut text);
    Ok(String::from_utf8(text)?.trim().to_owned())
}
