//! What every layer shares: errors, memory, progress, sorting and workers.

mod bits;
mod error;
mod memory;
mod progress;
mod room;
mod slots;
mod sort;
pub mod workers;

pub(crate) use bits::set_bits;
pub use error::{Error, Result};
pub(crate) use memory::{
    Grow, Lazy, Map, append, boxed, built, collected, copied, filled, filled_long, reserved,
    resize_long, unwritten, written, written_mut,
};
pub(crate) use progress::{STRETCH, Watch};
pub(crate) use room::Room;
pub(crate) use slots::Slots;
pub(crate) use sort::{by_counting, sort};
