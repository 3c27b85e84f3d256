//! Keeps a caught panic from printing, in builds that have a standard library of their own.
//!
//! The panic hook belongs to whoever shares that library, so nothing here sets it by itself. The
//! installed libraries and the Python module share theirs with nobody, and link `packaging/silence.c`,
//! which calls this on load.

extern "C" fn silence() {
    // An empty closure takes no memory.
    std::panic::set_hook(Box::new(|_| ()));
}

// Only assembly can make a symbol that the linker sees and a shared library does not export.
std::arch::global_asm!(
    ".pushsection .data.rel.ro.silence_editkit_panics, \"aw\"",
    ".balign 8",
    ".globl silence_editkit_panics",
    ".hidden silence_editkit_panics",
    "silence_editkit_panics: .quad {}",
    ".popsection",
    sym silence,
);
