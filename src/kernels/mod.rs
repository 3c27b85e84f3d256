//! Symbols and costs in, numbers out. Each kernel bears the name that the literature knows, and none
//! knows of encodings, configs, C, or when it is chosen.

// What kernels share.
pub mod band;
pub mod block;
pub mod loaded;
pub mod masks;
pub mod narrowing;

// The methods.
pub mod affix;
pub mod gotoh;
pub mod hamming;
pub mod jaro;
pub mod lowrance_wagner;
pub mod mbleven;
pub mod myers;
pub mod seaweed;
pub mod sellers;
pub mod suffix_array;
pub mod suzuki_kasahara;
pub mod wagner_fischer;
pub mod wavefront;

#[cfg(test)]
mod tests;

/// How an attempt ended.
#[derive(Debug, PartialEq, Eq)]
pub enum Outcome {
    Gain(u64),
    /// The best gain is below the one needed.
    Short,
    /// Going on would cost too much. At the rate so far, the gain will be about this.
    GaveUp {
        expected_gain: u64,
    },
}
