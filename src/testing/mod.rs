//! What the property tests share: one plain oracle, and seeded inputs.

pub mod inputs;
pub mod oracle;
