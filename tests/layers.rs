//! The shape of `src/`: imports go down the layers and never in a circle, and a name has one meaning.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The code of each module, without comments and tests. The crate's root is "crate".
type Modules = BTreeMap<String, String>;

fn read(path: &Path, name: String, modules: &mut Modules) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
            match entry.file_stem().unwrap().to_str().unwrap() {
                "tests" | "testing" | "generate" => {}
                "mod" | "lib" => read(&entry, name.clone(), modules),
                stem => read(&entry, format!("{name}::{stem}"), modules),
            }
        }
    } else {
        let source = fs::read_to_string(path).unwrap();
        let is_code = |line: &&str| !["mod tests {", "#[test]"].contains(line);
        let lines = source.lines().take_while(is_code).map(|line| line.split("//").next().unwrap());
        modules.insert(name, Vec::from_iter(lines).join("\n"));
    }
}

fn source() -> Modules {
    let mut modules = Modules::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "crate".into(), &mut modules);
    modules
}

/// Each path in `code` that has several parts, with groups in braces spelt out.
fn paths(code: &str) -> Vec<Vec<&str>> {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let (mut all, mut rest) = (Vec::new(), code);
    while let Some(start) = rest.find(is_in_word) {
        let len = rest[start..].find(|c| !is_in_word(c) && c != ':').unwrap_or(rest.len() - start);
        let path = Vec::from_iter(rest[start..][..len].split(':').filter(|part| !part.is_empty()));
        rest = &rest[start + len..];
        match rest.strip_prefix('{').and_then(|group| group.split_once('}')) {
            Some((group, _)) => {
                all.extend(group.split(',').map(|last| [&path[..], &[last.trim()]].concat()))
            }
            None if path.len() > 1 => all.push(path),
            None => {}
        }
    }
    all
}

/// The lines that pass on a name of a child module, and all others.
fn split(code: &str) -> (String, String) {
    let passes_on =
        |item: &&str| item.lines().any(|line| line.starts_with("pub") && line.contains(" use "));
    code.split_inclusive(';').partition(passes_on)
}

/// The module that defines what a path names, if it starts in a module of ours.
fn home(modules: &Modules, from: &str, path: &[&str]) -> Option<String> {
    let mut at = from.to_owned();
    for (number, &part) in path.iter().enumerate() {
        let child = format!("{at}::{part}");
        at = match part {
            "crate" => part.into(),
            "self" | "" => at,
            "super" => at.rsplit_once("::")?.0.into(),
            _ if modules.contains_key(&child) => child,
            _ if number == 0 => return None,
            _ => {
                let passed = split(&modules[&at]).0;
                let further = paths(&passed).into_iter().find(|path| path.last() == Some(&part));
                return further.and_then(|path| home(modules, &at, &path)).or(Some(at));
            }
        };
    }
    Some(at)
}

fn faults(modules: &Modules) -> Vec<String> {
    let layers =
        Vec::from_iter(modules["crate"].lines().filter_map(|line| line.strip_prefix("mod ")));
    let layer = |module: &str| {
        layers.iter().position(|name| module.split("::").nth(1) == name.strip_suffix(';'))
    };
    let (mut faults, mut imports, mut names) = (Vec::new(), BTreeMap::new(), BTreeMap::new());
    for (module, code) in modules.iter().filter(|(module, _)| *module != "crate") {
        let own = split(code).1;
        let used = paths(&own).into_iter().filter_map(|path| home(modules, module, &path));
        let used = BTreeSet::from_iter(used.filter(|used| used != module));
        for above in used.iter().filter(|used| layer(used) > layer(module)) {
            faults.push(format!("{module} imports {above}"));
        }
        imports.insert(module, used);
        for line in code.lines().filter(|line| !line.starts_with(' ')) {
            let words = Vec::from_iter(line.split([' ', '<', '(', ':', ';']).take(5));
            let is_kind =
                |word: &&str| ["struct", "enum", "trait", "type", "const", "static"].contains(word);
            if let Some(name) = words.iter().position(is_kind).and_then(|at| words.get(at + 1))
                && name.starts_with(char::is_uppercase)
                && let Some(other) = names.insert(*name, module).filter(|&other| other != module)
            {
                faults.push(format!("{name} is in {other} and {module}"));
            }
        }
    }
    // What is left after taking away all that import nothing, or that nothing imports, lies on a circle.
    while let Some(&end) = imports.iter().find_map(|(module, used)| {
        let is_inside = used.iter().any(|used| imports.contains_key(used))
            && imports.values().any(|used| used.contains(*module));
        (!is_inside).then_some(module)
    }) {
        imports.remove(end);
    }
    faults.extend(imports.keys().map(|module| format!("{module} is on a circle")));
    faults
}

#[test]
fn imports_go_down_and_names_are_unique() {
    assert_eq!(faults(&source()), [""; 0]);
}

#[test]
fn each_kind_of_fault_is_seen() {
    let cases = [
        ("use crate::{Error, List};", "crate::base::room imports crate::list::prepared"),
        ("use super::Slots;", "crate::base::slots is on a circle"),
        ("const STRETCH: usize = 1;", "STRETCH is in crate::base::progress and crate::base::room"),
    ];
    for (line, fault) in cases {
        let mut modules = source();
        *modules.get_mut("crate::base::room").unwrap() += &format!("\n{line}");
        assert!(faults(&modules).contains(&fault.to_owned()), "{line}");
    }
}
