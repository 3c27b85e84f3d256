//! Symbols and costs in, numbers out. Nothing here knows of encodings, configs or C.

/// `unrolled!(i < COUNT => body)` is a loop over up to eight values that is certain to be unrolled, so
/// that arrays of vectors indexed by `i` stay in registers.
macro_rules! unrolled {
    ($index:ident < $count:tt => $body:expr) => {
        unrolled!(@each $index, $count, $body, 0 1 2 3 4 5 6 7)
    };
    (@each $index:ident, $count:expr, $body:expr, $($value:literal)*) => {{
        const { assert!($count <= 8) };
        $(if const { std::convert::identity::<usize>($value) < $count } {
            let $index = std::convert::identity::<usize>($value);
            $body
        })*
    }};
}

// What every kernel is made of.
pub mod differences;
pub mod gains;
pub mod memory;
pub mod planes;
pub mod prices;
pub mod recurrence;
pub mod simd;
pub mod slots;
pub mod sort;
pub mod symbols;

// Two texts.
pub mod affix;
pub mod diagonal;
pub mod few_edits;
pub mod hamming;
pub mod path;
pub mod search;
pub mod short;
pub mod sliding;
pub mod stripes;
pub mod substring;
pub mod tall;
pub mod textbook;
pub mod tiny;

// Many texts.
pub mod batch;

#[cfg(test)]
mod tests;
