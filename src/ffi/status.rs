//! Status and version

use std::ffi::c_char;

use crate::base::Error;
use crate::simd::Cpu;

/// How a call ended: `EDITKIT_OK`, or one of the numbers after it.
pub type editkit_status = u32;

pub const EDITKIT_OK: editkit_status = 0;
/// A pointer that must not be NULL was NULL.
pub const EDITKIT_NULL_POINTER: editkit_status = 1;
/// An unknown number or flag, a misaligned pointer, a NaN, bad offsets, or settings that clash.
pub const EDITKIT_INVALID_ARGUMENT: editkit_status = 2;
/// A text is not valid in the config's encoding. `editkit_validate` tells where.
pub const EDITKIT_INVALID_TEXT: editkit_status = 3;
/// A text is past the config's max length, or so long that a total could pass 2^63 - 1.
pub const EDITKIT_TOO_LONG: editkit_status = 4;
/// Memory ran out. Nothing leaked, and every handle is still usable.
pub const EDITKIT_OUT_OF_MEMORY: editkit_status = 5;
/// The progress callback asked to stop.
pub const EDITKIT_CANCELLED: editkit_status = 6;
/// The call cannot honour this combination of settings. docs/settings.md has the table.
pub const EDITKIT_UNSUPPORTED: editkit_status = 7;
/// Hamming on texts of unequal lengths, or pairs from lists of unequal lengths.
pub const EDITKIT_LENGTH_MISMATCH: editkit_status = 8;
/// A script was asked for and the distance is above max.
pub const EDITKIT_OVER_MAX: editkit_status = 9;
/// The caller's buffer cannot hold the result.
pub const EDITKIT_BUFFER_TOO_SMALL: editkit_status = 10;
/// A caught panic: always a bug in the library.
pub const EDITKIT_INTERNAL: editkit_status = 11;

// Errors become statuses by their numbers.
const _: () = {
    assert!(Error::NullPointer as u32 == EDITKIT_NULL_POINTER);
    assert!(Error::InvalidArgument as u32 == EDITKIT_INVALID_ARGUMENT);
    assert!(Error::InvalidText as u32 == EDITKIT_INVALID_TEXT);
    assert!(Error::TooLong as u32 == EDITKIT_TOO_LONG);
    assert!(Error::OutOfMemory as u32 == EDITKIT_OUT_OF_MEMORY);
    assert!(Error::Cancelled as u32 == EDITKIT_CANCELLED);
    assert!(Error::Unsupported as u32 == EDITKIT_UNSUPPORTED);
    assert!(Error::LengthMismatch as u32 == EDITKIT_LENGTH_MISMATCH);
    assert!(Error::OverMax as u32 == EDITKIT_OVER_MAX);
    assert!(Error::BufferTooSmall as u32 == EDITKIT_BUFFER_TOO_SMALL);
    assert!(Error::Internal as u32 == EDITKIT_INTERNAL);
};

/// A short English text for any number. It is static, and never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn editkit_status_message(status: editkit_status) -> *const c_char {
    let other = if status == EDITKIT_OK { c"success" } else { c"unknown status" };
    Error::ALL
        .into_iter()
        .find(|&error| error as u32 == status)
        .map_or(other, Error::message)
        .as_ptr()
}

/// The status that a returned distance stands for: `EDITKIT_OK` for a real one.
///
/// A function that returns a distance reports failure as `(uint64_t)-status`. An unchecked `d <= 2`
/// is then false, so an error never passes for a match. Real distances are below 2^63.
#[unsafe(no_mangle)]
pub extern "C" fn editkit_status_of(distance: u64) -> editkit_status {
    editkit_status::try_from(distance.wrapping_neg()).unwrap_or(EDITKIT_OK)
}

/// The version of the library that is running, as "major.minor.patch". It is static.
#[unsafe(no_mangle)]
pub extern "C" fn editkit_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The instruction set in use: "scalar", "sse4.2", "avx2", "avx512" or "neon". It is static.
///
/// The environment variable `EDITKIT_CPU`, read once, caps it at one of these, and never raises it.
/// With no more than "sse2", the scalar back end runs. Other values are ignored.
#[unsafe(no_mangle)]
pub extern "C" fn editkit_cpu() -> *const c_char {
    Cpu::best().name().as_ptr()
}
