//! A pattern inside a text (Sellers 1980): the table's top row is free, and its bottom row holds the
//! least cost of a match that ends at each column.
//!
//! A match within the limit covers at most `span` symbols. So a portion of text can be cut into
//! stretches that overlap by that much, and each vector lane searches one of them. Where it pays,
//! `pigeonhole` first rules out most of the portion. The lanes only find where matches end; `locate` then
//! goes over those few places again, and finds where they start.

mod countdown;
mod locate;
mod myers;
mod pattern;
mod pigeonhole;
mod scanner;
mod search;
#[cfg(test)]
mod tests;

pub(crate) use locate::Found;
pub(crate) use pattern::{Pattern, Portion};
pub(crate) use scanner::EndScanner;
pub(crate) use search::Search;
