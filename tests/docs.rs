//! Every complete C or C++ program in the README and in `docs/` prints what the `text` block after
//! it says. In the README, an `sh` block between the two is what builds and runs the program.

mod support;

use std::fs;
use std::path::Path;
use std::process::Command;

use support::{Link, ROOT, build, built_clone, files_in, run};

struct Block<'a> {
    language: &'a str,
    body: &'a str,
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let fenced = page.split("\n```").skip(1).step_by(2);
    let parts = fenced.map(|block| block.split_once('\n').unwrap_or((block, "")));
    parts.map(|(language, body)| Block { language, body }).collect()
}

fn output_of(program: &Block, commands: Option<&Block>, dir: &Path) -> String {
    let extension = format!(".{}", program.language);
    let named = commands.and_then(|commands| {
        commands.body.split_whitespace().find(|word| word.ends_with(&extension))
    });
    let source = dir.join(named.unwrap_or(&format!("program{extension}")));
    fs::write(&source, format!("{}\n", program.body)).unwrap();
    if let Some(commands) = commands {
        return run(Command::new("sh").args(["-ec", commands.body]).current_dir(dir));
    }
    let standard = if program.language == "c" { "c99" } else { "c++17" };
    build(standard, &[source], Link::Shared, &dir.join("program"));
    run(&mut Command::new(dir.join("program")))
}

/// Gives the number of programs, and how many of them had commands of their own.
fn check_page(path: &Path) -> (usize, usize) {
    let name = path.file_stem().unwrap().to_str().unwrap();
    let page = fs::read_to_string(path).unwrap();
    let blocks = blocks(&page);
    let (mut programs, mut with_commands) = (0, 0);
    for (index, block) in blocks.iter().enumerate() {
        if !matches!(block.language, "c" | "cpp") || !block.body.contains("int main(") {
            continue;
        }
        programs += 1;
        let mut rest = blocks[index + 1..].iter().peekable();
        let commands = rest.next_if(|next| next.language == "sh").filter(|_| name == "README");
        with_commands += usize::from(commands.is_some());
        let Some(Block { language: "text", body: promised }) = rest.next() else {
            panic!("program {programs} of {name} has no text block with its output");
        };
        let printed = output_of(block, commands, &built_clone(&format!("{name}-{programs}")));
        assert_eq!(printed.trim_end_matches('\n'), *promised, "program {programs} of {name}");
    }
    (programs, with_commands)
}

#[test]
fn the_readme() {
    let (_, with_commands) = check_page(&Path::new(ROOT).join("README.md"));
    assert!(with_commands > 0, "the README shows no program with its compile line");
}

#[test]
fn the_manual() {
    let programs: usize = files_in("docs", &["md"]).iter().map(|page| check_page(page).0).sum();
    assert!(programs > 0);
}
