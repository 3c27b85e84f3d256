//! `make demo` and the programs in `examples/`, as a user runs them.

mod support;

use std::fs;
use std::io::Read;
use std::os::fd::FromRawFd;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::ptr::null_mut;
use std::sync::LazyLock;

use support::{built_clone, complaint, run, say_untested};

static CLONE: LazyLock<PathBuf> = LazyLock::new(|| {
    let dir = built_clone("clone");
    run(make_in(&dir).args(["examples", "CFLAGS=-O1 -Werror -pedantic"]));
    dir
});

fn make_in(dir: &Path) -> Command {
    let mut make = Command::new("make");
    // Nothing may come down from the make that runs these tests, and no locale is needed.
    make.env_clear().env("PATH", std::env::var_os("PATH").unwrap());
    make.args(["-s", "PREBUILT=target/release"]).current_dir(dir);
    make
}

fn demo(variables: &[&str]) -> Command {
    let mut make = make_in(&CLONE);
    make.arg("demo").args(variables);
    make
}

fn save(name: &str, content: impl AsRef<[u8]>) {
    fs::write(CLONE.join(name), content).unwrap();
}

/// What a command writes to a terminal, on both of its streams.
fn on_a_terminal(mut command: Command) -> String {
    let (mut screen, mut device) = (0, 0);
    // SAFETY: the two descriptors are writable, and the other arguments may be NULL.
    let failed =
        unsafe { libc::openpty(&mut screen, &mut device, null_mut(), null_mut(), null_mut()) };
    assert_eq!(failed, 0);
    // SAFETY: both are open, and nothing else owns them.
    let (mut screen, opened) =
        unsafe { (fs::File::from_raw_fd(screen), fs::File::from_raw_fd(device)) };
    let mut child = command.stdout(opened.try_clone().unwrap()).stderr(opened).spawn().unwrap();
    drop(command);
    let mut shown = Vec::new();
    // A terminal that nobody holds open any more ends with an error.
    let _ = screen.read_to_end(&mut shown);
    assert!(child.wait().unwrap().success());
    String::from_utf8(shown).unwrap()
}

#[track_caller]
fn assert_shows(printed: &str, wanted: &str) {
    let trimmed: String = printed.lines().flat_map(|line| [line.trim_end(), "\n"]).collect();
    assert!(trimmed.contains(wanted), "wanted:\n{wanted}\ngot:\n{printed}");
}

#[test]
fn the_default_is_kitten_and_sitting() {
    let printed = run(&mut demo(&[]));
    assert_shows(&printed, "kitten -> sitting\n\nLevenshtein          3\n");
    assert_shows(&printed, "\nk i t t e n -\ns i t t i n g\n~       ~   +\n");
    assert_shows(
        &printed,
        "\n        s   i   t   t   i   n   g\n    0*  1   2   3   4   5   6   7\n",
    );
    assert_shows(&printed, "\nn   6   6   5   4   3   3   2*  3*\n");
    assert!(!printed.contains('\x1b'));
}

#[test]
fn texts_stay_text() {
    for text in
        ["it's \"so\"", "$HOME $$ ${B}", "$(error no)", "`exit 1`; a  b\\ ", "*#%=", "-n", ""]
    {
        let printed = run(&mut demo(&[&format!("A={text}"), "B=_"]));
        assert_shows(
            &printed,
            &format!("{text} -> _\n\nLevenshtein          {}\n", text.len().max(1)),
        );
    }
    // Make drops leading spaces from its arguments, but not from the environment.
    assert_shows(
        &run(demo(&[]).env("A", " kitten").env("B", "kitten")),
        "Levenshtein          1\n",
    );
}

#[test]
fn columns_line_up_for_wide_and_combining_symbols() {
    let printed = run(&mut demo(&["A=编辑a距离", "B=编x距离e\u{301}"]));
    assert_shows(&printed, "\n编 辑 a 距 离 - -\n编 x  - 距 离 e ◌\u{301}\n   ~  -       + +\n");
    assert_shows(&printed, "\n        编  x   距  离  e   ◌\u{301}\n");
    assert_shows(&printed, "\n辑  2   1   1*  2");
}

#[test]
fn long_texts_wrap_and_get_no_table() {
    let printed = run(&mut demo(&[&format!("A={}", "距".repeat(60))]));
    assert_eq!(printed.lines().filter(|line| line.starts_with("距 ")).count(), 3);
    assert!(!printed.contains("best path"));
}

#[test]
fn a_terminal_gets_colour_unless_it_is_refused() {
    assert!(on_a_terminal(demo(&[])).contains("\x1b[1;33mk "));
    let mut refused = demo(&[]);
    refused.env("NO_COLOR", "1");
    assert!(!on_a_terminal(refused).contains("\x1b[1;"));
}

#[test]
fn files_show_their_changed_passages() {
    save("old", "\u{FEFF}The same line.\nThe colour of 距离.\nAnother line that stays.\nEnd");
    save("new", "The same line.\nThe color of 距离.\nAnother line that stays.\nEnd\n\x1b");
    let printed = run(&mut demo(&["FILES=old new"]));
    assert_shows(&printed, "line 2 -> line 2\n- The colo[u]r of 距离.\n+ The colo[]r of 距离.\n");
    assert_shows(&printed, "line 4 -> line 4\n- End[]\n+ End[␊\n+ ␛]\n");
    assert_shows(&printed, "Levenshtein          3\n");

    save("unix", "a\nb\n");
    save("dos", "a\r\nb\r\n");
    let printed = run(&mut demo(&["FILES=unix dos"]));
    assert_shows(&printed, "Levenshtein          2\n");
    assert_shows(&printed, "Only dos has CR");
}

#[test]
fn two_real_files() {
    let licences = "/usr/share/common-licenses";
    if !fs::exists(format!("{licences}/GPL-2")).unwrap() {
        assert!(std::env::var_os("CI").is_none(), "{licences} is missing");
        return say_untested("two real files need Debian's licence texts");
    }
    let [a, b] = ["GPL-2", "GPL-3"].map(|name| fs::read(format!("{licences}/{name}")).unwrap());
    // They are ASCII, and their wording differs between Debian's releases.
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.iter().enumerate() {
        let (mut corner, mut left) = (i, i + 1);
        for (cell, y) in row[1..].iter_mut().zip(&b) {
            left = (corner + usize::from(x != y)).min(*cell + 1).min(left + 1);
            corner = std::mem::replace(cell, left);
        }
    }
    let printed = run(&mut demo(&[&format!("FILES={licences}/GPL-2 {licences}/GPL-3")]));
    assert_shows(&printed, &format!("Levenshtein          {}\n", row[b.len()]));
}

#[test]
fn unusable_files_are_named_with_the_cause() {
    let cases: [(&[u8], &str); 5] = [
        (b"fine\r\n\r\ncaf\xE9\r\n", "line 3 is not UTF-8: byte 0xE9"),
        (b"\xFF\xFEa\0b\0", "line 1 is not UTF-8: it starts with the byte-order mark of UTF-16"),
        (b"\xFE\xFF\0a\0b", "line 1 is not UTF-8: it starts with the byte-order mark of UTF-16"),
        (
            b"\xFF\xFE\0\0a\0\0\0",
            "line 1 is not UTF-8: it starts with the byte-order mark of UTF-32",
        ),
        (b"a\0b\0", "line 1 is not UTF-8: it has a NUL byte"),
    ];
    for (content, cause) in cases {
        save("legacy", content);
        let pairs = ["FILES=Makefile legacy", "NAMES=legacy Makefile", "NAMES=Makefile legacy"];
        for variable in pairs.into_iter().chain(["WORDS=legacy", "DUPLICATES=legacy"]) {
            assert_shows(&complaint(&mut demo(&[variable])), &format!("legacy: {cause}"));
        }
    }
    assert_shows(&complaint(&mut demo(&["WORDS=absent"])), "absent: No such file");
    assert_shows(&complaint(&mut demo(&["WORDS=include"])), "include: Is a directory");
    assert_shows(&complaint(&mut demo(&["FILES=Makefile"])), "FILES takes two names");
}

#[test]
fn word_lists_are_read_as_people_save_them() {
    let lists = [
        "status\nstash\ncafé\n",
        "\u{FEFF}status\r\n\r\nstash\r\ncafé",
        "stash\rstatus\rcafe\u{301}\r",
        "\n \t\nstash\n\u{FEFF}  status \t\nstatus\ncafé\n\n",
    ];
    for list in lists {
        save("my words", list);
        let ask = |word: &str| run(&mut demo(&["WORDS=my words", &format!("A={word}")]));
        assert_eq!(ask("statsu"), "statsu is not in the list. Did you mean:\n  status\n");
        assert_shows(&ask("café"), "café is in the list, on line ");
        assert_shows(&ask("xyzzyx"), "nothing is close");
    }
    save("no words", "\r\n");
    assert_shows(&complaint(&mut demo(&["WORDS=no words"])), "holds no text");
}

#[test]
fn near_duplicates_come_with_their_line_numbers() {
    save("firms", "\u{FEFF}Acme\u{A0}Trading Ltd\r\n\r\nBolt and Nut\r\nAcme Trading Ltd.");
    assert_eq!(
        run(&mut demo(&["DUPLICATES=firms"])),
        "similarity 0.941\n      1: Acme\u{A0}Trading Ltd\n      4: Acme Trading Ltd.\n\
         2 of 3 lines have a near-duplicate.\n"
    );
}

#[test]
fn two_files_of_names_are_matched() {
    save("asked", "\u{FEFF}Whitfield, Dana\r\n\r\nПАО «Газпром»\r\nZzyzx\r\nCAFE\u{301} NOIR");
    save("known", "Whitford, Dana\nCafé Noir\nDana Whitfield\nГазпром ПАО\n");
    assert_eq!(
        run(&mut demo(&["NAMES=asked known"])),
        "0.99      1: Whitfield, Dana  ->  3: Dana Whitfield\n\
         0.99      3: ПАО «Газпром»  ->  4: Газпром ПАО\n   \
         -      4: Zzyzx\n\
         1.00      5: CAFE\u{301} NOIR  ->  2: Café Noir\n\
         3 of 4 names have a match.\n"
    );
    assert_shows(&complaint(&mut demo(&["NAMES=asked"])), "NAMES takes two names");
}

#[test]
fn a_long_search_draws_a_progress_bar_on_a_terminal_only() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut line = || (0..100).map(|_| random.char('a'..='d')).chain(['\n']).collect::<String>();
    save("many", (0..1500).map(|_| line()).collect::<String>());
    let shown = on_a_terminal(demo(&["DUPLICATES=many"]));
    assert!(shown.starts_with("\r[") && shown.contains("%\r\x1b[K0 of 1500 lines"), "{shown:?}");
    assert_eq!(demo(&["DUPLICATES=many"]).output().unwrap().stderr, b"");
}

fn find_primers(arguments: &[&str]) -> Command {
    let mut command = Command::new(CLONE.join("target/examples/find_primers"));
    command.args(arguments).current_dir(&*CLONE);
    command
}

#[test]
fn primers_are_found_in_fasta_files_as_they_come() {
    save("primers", ">fwd 5' end\nGTGYCAGCMGCC\n>rev\r\nggactachvggg\r\n");
    let files = [
        ">one\nTTGTGCCAGCAGCCTTTTCCCTGGTAGTCCAA\n>gap\nNNNNNNNNNNNNNNNN\n>two\nGTGTCAGGCGCC\n",
        ">one a note\r\nttgtgcca\r\ngcagccTTTTCCCTG\r\n\r\nGTAGTCCAA\r\n>none\r\n\r\n>two\r\ngtgtcaggcgcc",
        "\u{FEFF};a comment\r> one\r   1 ttgtgccagc agccttttcc\r  21 ctggtagtcc aa\r>two\t\rGTGTCAGGCGCC \r",
    ];
    for file in files {
        save("my sequences", file);
        assert_eq!(
            run(&mut find_primers(&["primers", "my sequences", "1"])),
            "sequence\tprimer\tstrand\tfirst\tlast\tedits\tletters\n\
             one\tfwd\t+\t3\t14\t0\tGTGCCAGCAGCC\n\
             one\trev\t-\t19\t30\t0\tCCCTGGTAGTCC\n\
             two\tfwd\t+\t1\t12\t1\tGTGTCAGGCGCC\n"
        );
    }
    let faults = [
        ("ACGT\n", "line 1: a FASTA file starts with a header"),
        ("@read\nACGT\n+\nIIII\n", "line 1: this looks like FASTQ"),
        (">one\nACGT\n\nMKEL\n", "line 4: 'E' is no nucleotide code"),
        (";nothing\n", "line 1: the file holds only comments"),
    ];
    for (file, cause) in faults {
        save("faulty", file);
        assert_shows(
            &complaint(&mut find_primers(&["primers", "faulty"])),
            &format!("faulty: {cause}"),
        );
    }
    assert_shows(
        &complaint(&mut find_primers(&["primers", "primers", "12"])),
        "fwd has 12 letters",
    );
    assert_shows(&complaint(&mut find_primers(&["primers", "primers", "-1"])), "usage:");
}
