//! The committed header is the generated one, declares what the library exports, and keeps the ABI.

mod support;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use support::{compiler, complaint, files_in, library_dir, run, scratch};

const HEADER: &str = include_str!("../include/editkit.h");
const BASELINE: &str = "c_tests/abi/baseline.c";

/// The names `editkit_*` that stand before a bracket.
fn functions_in(code: &str) -> BTreeSet<&str> {
    let name_at = |(start, _)| {
        let rest: &str = &code[start..];
        let end = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_')?;
        rest[end..].starts_with('(').then(|| &rest[..end])
    };
    code.match_indices("editkit_").filter_map(name_at).collect()
}

fn header_without_comments() -> String {
    run(compiler("c99").args(["-E", "-P", "include/editkit.h"]))
}

#[test]
fn it_is_what_cbindgen_generates() {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/editkit.h"));
    assert!(HEADER == generated, "include/editkit.h is out of date: run `make header`");
}

#[test]
fn the_headers_compile_cleanly() {
    let strict = ["-fsyntax-only", "-Wconversion", "-Wsign-conversion", "-Wundef", "-Wcast-qual"];
    for standard in ["c99", "c17"] {
        let c_only = ["-Wstrict-prototypes", "-xc", "include/editkit.h"];
        run(compiler(standard).args(strict).args(c_only));
    }
    for (standard, header) in [("c++11", "h"), ("c++17", "hpp"), ("c++20", "hpp")] {
        let header = format!("editkit.{header}");
        let cpp_only = ["-Wold-style-cast", "-include", &header, "-xc++", "/dev/null"];
        run(compiler(standard).args(strict).args(cpp_only));
    }
}

#[test]
fn the_cpp_header_names_the_standard_that_it_needs() {
    let said = complaint(compiler("c++14").args(["-fsyntax-only", "include/editkit.hpp"]));
    assert!(said.contains("needs C++17") && said.matches("error:").count() == 1, "{said}");
}

#[test]
fn it_declares_exactly_the_exports() {
    let library = library_dir().join("libeditkit.so");
    let symbols = run(Command::new("nm").args(["-D", "--defined-only"]).arg(library));
    let exported: BTreeSet<_> =
        symbols.lines().filter_map(|line| line.rsplit(' ').next()).collect();
    assert!(exported.contains("editkit_distance"));
    assert_eq!(functions_in(&header_without_comments()), exported);
}

#[test]
fn the_cpp_header_covers_it() {
    let parts = files_in("include/editkit", &["hpp"]);
    let wrapper: String = parts.iter().map(|part| fs::read_to_string(part).unwrap()).collect();
    // In C++, `distance` does the work of the calls without a config.
    let one_call = |name: &str| name.ends_with("_utf8") || name.ends_with("_bytes");
    for name in functions_in(&header_without_comments()) {
        assert!(wrapper.contains(name) || one_call(name), "editkit.hpp lacks {name}");
    }
}

/// Compiles the baseline against this text as `editkit.h`, and links it to the library.
fn baseline_against(header: &str, dir: &Path) -> Command {
    fs::write(dir.join("editkit.h"), header).unwrap();
    let mut command = compiler("c11");
    command.arg("-iquote").arg(dir).arg(BASELINE).arg(library_dir().join("libeditkit.so"));
    command.arg("-o").arg(dir.join("baseline"));
    command
}

#[test]
fn the_abi_keeps_its_baseline() {
    run(&mut baseline_against(HEADER, &scratch("baseline")));
}

#[test]
fn the_baseline_refuses_changes_and_allows_additions() {
    let dir = scratch("changed");
    let changes = [
        ("EDITKIT_CANCELLED 6", "EDITKIT_CANCELLED 12", "EDITKIT_CANCELLED"),
        ("#define EDITKIT_METRIC_OSA", "#define EDITKIT_METRIC_SWAPS", "EDITKIT_METRIC_OSA"),
        ("editkit_lcs_length(", "editkit_lcs(", "editkit_lcs_length"),
        ("size_t units)", "uint32_t units)", "editkit_config_set_max_length"),
        ("uint32_t editkit_status;", "uint64_t editkit_status;", "editkit_status"),
        ("uint64_t done, uint64_t total", "uint64_t done", "editkit_progress_fn"),
        ("size_t a_end;\n  size_t b_start;", "size_t b_start;\n  size_t a_end;", "a_end"),
        ("double similarity;", "uint64_t similarity;", "similarity"),
        ("} editkit_hit;", "size_t more; } editkit_hit;", "editkit_hit"),
    ];
    for (old, new, named) in changes {
        let said = complaint(&mut baseline_against(&HEADER.replace(old, new), &dir));
        assert!(said.contains(named), "{new}: {said}");
    }
    let longer = format!("{HEADER}#define EDITKIT_MORE 1\nvoid editkit_more(void);\n");
    run(&mut baseline_against(&longer, &dir));
}
