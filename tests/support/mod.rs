//! Builds C and C++ programs against the library that cargo has just built, and runs them.

// Each test crate uses its own share of these.
#![allow(dead_code)]

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The folder of `libeditkit.so` and `libeditkit.a`: cargo puts them beside the test programs.
pub fn library_dir() -> PathBuf {
    env::current_exe().unwrap().parent().unwrap().to_owned()
}

/// Unlike `eprintln`, this gets past the test harness.
pub fn say_untested(why: &str) {
    std::io::stderr().write_all(format!("NOT TESTED: {why}\n").as_bytes()).unwrap();
}

/// An empty folder of this test's own.
pub fn scratch(name: &str) -> PathBuf {
    let dir = Path::new(env!("CARGO_TARGET_TMPDIR")).join(env!("CARGO_CRATE_NAME")).join(name);
    if dir.exists() {
        fs::remove_dir_all(&dir).unwrap();
    }
    fs::create_dir_all(&dir).unwrap();
    dir
}

/// A folder that looks like a clone after `make`, with this build in place of the release build.
pub fn built_clone(name: &str) -> PathBuf {
    use std::os::unix::fs::symlink;
    let dir = scratch(name);
    for part in ["Cargo.toml", "Makefile", "examples", "include"] {
        symlink(Path::new(ROOT).join(part), dir.join(part)).unwrap();
    }
    fs::create_dir(dir.join("target")).unwrap();
    symlink(library_dir(), dir.join("target/release")).unwrap();
    dir
}

/// The files in a folder of the project that end in one of `extensions`, sorted.
pub fn files_in(dir: &str, extensions: &[&str]) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(ROOT).join(dir)).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| extensions.iter().any(|wanted| file.extension() == Some(wanted.as_ref())));
    files.sort();
    files
}

/// The compiler for a standard such as `c99` or `c++17`, with every warning an error.
pub fn compiler(standard: &str) -> Command {
    let mut command = cc::Build::new()
        .target(env!("EDITKIT_BUILD_TARGET"))
        .host(env!("EDITKIT_BUILD_HOST"))
        .opt_level_str(env!("EDITKIT_BUILD_OPT_LEVEL"))
        .debug(false)
        .cargo_metadata(false)
        .cpp(standard.starts_with("c++"))
        .std(standard)
        .warnings(true)
        .warnings_into_errors(true)
        .get_compiler()
        .to_command();
    command.args(["-pedantic", "-Wshadow", "-Iinclude"]).current_dir(ROOT);
    command
}

#[derive(Clone, Copy)]
pub enum Link {
    Shared,
    Static,
}

/// Compiles and links `inputs` as `program`.
pub fn build(standard: &str, inputs: &[PathBuf], link: Link, program: &Path) {
    let mut command = compiler(standard);
    command.args(inputs).arg("-o").arg(program);
    match link {
        // By its full path, which the program keeps, so that no installed copy can stand in.
        Link::Shared => command.arg(library_dir().join("libeditkit.so")),
        Link::Static => command.arg(library_dir().join("libeditkit.a")),
    };
    run(command.args(["-lpthread", "-ldl", "-lm"]));
}

/// Without the environment, which is long and may hold secrets.
fn shown(command: &Command) -> String {
    format!("{:?} {:?}", command.get_program(), command.get_args().collect::<Vec<_>>())
}

/// What a command that must succeed prints.
#[track_caller]
pub fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{}: {error}", shown(command)));
    let printed = String::from_utf8(output.stdout).unwrap();
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{}: {}\n{printed}{complaint}", shown(command), output.status);
    printed
}

/// What a command that must fail says about it.
#[track_caller]
pub fn complaint(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(
        output.status.code().is_some_and(|code| code != 0),
        "{}: {}",
        shown(command),
        output.status
    );
    String::from_utf8(output.stderr).unwrap()
}
