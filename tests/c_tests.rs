//! Compiles each program in `c_tests/`, links it to the library and runs it from the project's root.

mod support;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use support::{Link, ROOT, build, compiler, files_in, run, say_untested, scratch};

/// A job that ignores its cancelling would run for hours.
const SECONDS_PER_RUN: &str = "300";

static SUPPORT_OBJECTS: LazyLock<Vec<PathBuf>> = LazyLock::new(|| {
    let dir = scratch("support");
    let compile = |source: PathBuf| {
        let object = dir.join(source.file_name().unwrap()).with_extension("o");
        run(compiler("c99").arg("-c").arg(source).arg("-o").arg(&object));
        object
    };
    files_in("c_tests/support", &["c"]).into_iter().map(compile).collect()
});

/// The back ends that this CPU has, slowest first.
static BACK_ENDS: LazyLock<&[&str]> = LazyLock::new(|| {
    let known = Vec::from_iter(env!("EDITKIT_BUILD_BACK_ENDS").split(',')).leak();
    let best = known.iter().position(|&name| name == editkit::cpu()).unwrap();
    let present = &known[..=best];
    let all = env!("EDITKIT_BUILD_ALL_BACK_ENDS").split(',');
    let absent = Vec::from_iter(all.filter(|name| !present.contains(name)));
    if !absent.is_empty() {
        say_untested(&format!("this CPU or this build lacks {absent:?}"));
    }
    present
});

fn built(name: &str, standard: &str, link: Link) -> PathBuf {
    let extension = if standard.starts_with("c++") { "cpp" } else { "c" };
    let mut inputs = vec![Path::new("c_tests").join(name).with_extension(extension)];
    inputs.extend_from_slice(&SUPPORT_OBJECTS);
    let program = scratch(name).join(name);
    build(standard, &inputs, link, &program);
    program
}

fn run_on(program: &Path, cpu: &str) -> String {
    let mut command = Command::new("timeout");
    run(command.arg(SECONDS_PER_RUN).arg(program).env("EDITKIT_CPU", cpu).current_dir(ROOT))
}

/// The program must pass, and print the same, on each back end.
fn on_every_back_end(name: &str, standard: &str) {
    let program = built(name, standard, Link::Shared);
    let printed: Vec<_> = BACK_ENDS.iter().map(|cpu| run_on(&program, cpu)).collect();
    assert!(printed.iter().all(|text| *text == printed[0]), "{BACK_ENDS:?} gave {printed:?}");
}

fn on_the_best_back_end(name: &str, standard: &str) {
    run_on(&built(name, standard, Link::Shared), editkit::cpu());
}

/// The program prints the back end that `EDITKIT_CPU` left it.
fn statically_under_each_cap(name: &str, standard: &str) {
    let program = built(name, standard, Link::Static);
    assert!(!run(Command::new("readelf").arg("-d").arg(&program)).contains("libeditkit"));
    for cpu in *BACK_ENDS {
        assert_eq!(run_on(&program, cpu).trim(), *cpu);
    }
    if BACK_ENDS.contains(&"scalar") {
        assert_eq!(run_on(&program, "sse2").trim(), "scalar");
    }
    assert_eq!(run_on(&program, "no such CPU"), run_on(&program, ""));
}

macro_rules! programs {
    ($($name:ident: $standard:literal $how:ident,)*) => {
        $(#[test]
        fn $name() {
            $how(stringify!($name), $standard);
        })*

        #[test]
        fn every_program_is_listed() {
            for file in files_in("c_tests", &["c", "cpp"]) {
                let name = file.file_stem().unwrap().to_str().unwrap();
                assert!([$(stringify!($name)),*].contains(&name), "add {name} to {}", file!());
            }
        }
    };
}

programs! {
    axioms: "c99" on_every_back_end,
    changing_text: "c99" on_every_back_end,
    find: "c99" on_every_back_end,
    from_cpp11: "c++11" on_the_best_back_end,
    known_faults: "c99" on_every_back_end,
    linking: "c99" statically_under_each_cap,
    lists: "c99" on_every_back_end,
    memory_limit: "c99" on_the_best_back_end,
    moving_stack: "c99" on_the_best_back_end,
    names: "c99" on_every_back_end,
    no_heap: "c99" on_every_back_end,
    progress: "c99" on_every_back_end,
    reference: "c99" on_every_back_end,
    scripts: "c99" on_every_back_end,
    searches: "c99" on_every_back_end,
    sequences: "c99" on_every_back_end,
    settings: "c99" on_the_best_back_end,
    sites: "c99" on_every_back_end,
    statuses: "c99" on_every_back_end,
    substring: "c99" on_every_back_end,
    suggest: "c99" on_every_back_end,
    tables: "c99" on_every_back_end,
    text_rules: "c99" on_every_back_end,
    textbook: "c99" on_every_back_end,
    threads: "c99" on_every_back_end,
    wrapper: "c++17" on_the_best_back_end,
}
