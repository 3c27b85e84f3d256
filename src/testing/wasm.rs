//! Lets `bindings/js/test/core.js` run the crate's tests in WebAssembly, where the usual harness has
//! no arguments and no output, and would end at the first panic.

extern crate test;

use test::{ShouldPanic, StaticTestFn, TestDescAndFn};

#[link(wasm_import_module = "tests")]
unsafe extern "C" {
    /// Is told of each test in turn, and says whether to run it.
    safe fn wants(name: *const u8, len: usize, ignored: bool, should_panic: bool) -> bool;
    safe fn panicked(message: *const u8, len: usize);
}

pub fn run(tests: &[&TestDescAndFn]) {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        panicked(message.as_ptr(), message.len());
    }));
    for TestDescAndFn { desc, testfn } in tests {
        let (name, should_panic) = (desc.name.as_slice(), desc.should_panic != ShouldPanic::No);
        if wants(name.as_ptr(), name.len(), desc.ignore, should_panic) {
            let StaticTestFn(test) = testfn else { panic!("{name} is no plain test") };
            test().unwrap();
        }
    }
}
