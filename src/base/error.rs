//! Why a call has no result.

use std::collections::TryReserveError;
use std::fmt;

/// The result of every call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call has no result. Each number is that of the matching C status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
// In a `Result` of pointers, a narrower error makes every move of it stall on partial writes.
#[repr(usize)]
pub enum Error {
    /// A pointer that must not be NULL was NULL. Only the C ABI gives this.
    NullPointer = 1,
    /// An argument makes no sense, by itself or with the config.
    InvalidArgument = 2,
    /// A text is not valid in the config's encoding.
    InvalidText = 3,
    /// A text is past the config's max length, or a total could pass 2^63 - 1.
    TooLong = 4,
    /// Memory ran out.
    OutOfMemory = 5,
    /// The progress callback asked to stop.
    Cancelled = 6,
    /// No exact answer exists for this combination of settings.
    Unsupported = 7,
    /// Two texts under Hamming, or two lists to be paired, differ in length.
    LengthMismatch = 8,
    /// A script was asked for and the distance is above `max`.
    OverMax = 9,
    /// The caller's buffer cannot hold the result.
    BufferTooSmall = 10,
    /// A bug in the library.
    Internal = 11,
}

impl Error {
    pub(crate) const ALL: [Self; 11] = [
        Self::NullPointer,
        Self::InvalidArgument,
        Self::InvalidText,
        Self::TooLong,
        Self::OutOfMemory,
        Self::Cancelled,
        Self::Unsupported,
        Self::LengthMismatch,
        Self::OverMax,
        Self::BufferTooSmall,
        Self::Internal,
    ];

    pub(crate) const fn message(self) -> &'static std::ffi::CStr {
        match self {
            Self::NullPointer => c"a required pointer is NULL",
            Self::InvalidArgument => c"an argument is invalid",
            Self::InvalidText => c"the text is not valid in its encoding",
            Self::TooLong => c"the text is too long",
            Self::OutOfMemory => c"out of memory",
            Self::Cancelled => c"cancelled by the progress callback",
            Self::Unsupported => c"these settings have no exact answer",
            Self::LengthMismatch => c"the lengths differ",
            Self::OverMax => c"the distance is above max",
            Self::BufferTooSmall => c"the buffer is too small",
            Self::Internal => c"internal error: a bug in editkit",
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message().to_string_lossy())
    }
}

impl std::error::Error for Error {}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}
