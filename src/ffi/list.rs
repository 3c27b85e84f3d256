//! Many texts

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

use super::boundary::{
    array, array_mut, config_or_default, free, give, handle, optional_output, output, packed,
    status, text,
};
use super::config::editkit_config;
use super::script::editkit_counts;
use super::status::editkit_status;
use crate::base::{Error, Result};
use crate::config::Config;
use crate::list::{Builder, List, ListError, count_each};
use crate::simd::Lane;

/// A decoded copy of up to 2^32 - 1 texts. The caller owns it, and any number of threads may use it
/// at once. It builds by itself whatever makes searching it fast, when that pays.
///
/// It serves any metric and costs. A config with another encoding or other text rules than the list
/// was made with gets `EDITKIT_INVALID_ARGUMENT`.
pub struct editkit_list(pub(super) List);

/// Copies `count` texts. For encodings with larger units, cast the array. `lens` may be NULL for
/// texts that end in a zero unit.
///
/// On `EDITKIT_INVALID_TEXT` or `EDITKIT_TOO_LONG`, `*bad_item` is the first text at fault;
/// `bad_item` may be NULL. Time is linear. The list takes 8 bytes for each text, and 1 for each
/// symbol, or 4 if any symbol is above 255.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_list_new(
    config: *const editkit_config,
    texts: *const *const c_char,
    lens: *const usize,
    count: usize,
    out: *mut *mut editkit_list,
    bad_item: *mut usize,
) -> editkit_status {
    status(|| {
        // SAFETY: the caller promises a live config, readable arrays and writable results.
        let (config, texts, lens, out, bad_item) = unsafe {
            let lens = (!lens.is_null()).then(|| array(lens, count)).transpose()?;
            let (out, bad_item) = (output(out)?, optional_output(bad_item)?);
            (config_or_default(config)?, array(texts, count)?, lens, out, bad_item)
        };
        let mut builder = Builder::new(config, count, (count, 0))?;
        let added = texts.iter().enumerate().try_for_each(|(item, &units)| {
            // SAFETY: the caller promises readable texts, which end in a zero if no lengths are given.
            builder.add(unsafe {
                let len = lens.map_or_else(|| measure(config, units), |lens| Ok(lens[item]));
                len.and_then(|len| text(config, units.cast(), len))
            })
        });
        deliver(added.map(|()| List::of(builder)), out, bad_item)
    })
}

/// Copies `count` texts that lie in one buffer, as in an Arrow column: text i is
/// `data[offsets[i], offsets[i + 1])`. There are `count + 1` offsets of `offset_size` bytes, 4 or 8;
/// they and `data_len` count units. With `count` 0, `offsets` may be NULL.
///
/// Offsets that fall or pass `data_len` get `EDITKIT_INVALID_ARGUMENT`. The rest is as for
/// `editkit_list_new`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_list_from_offsets(
    config: *const editkit_config,
    data: *const c_void,
    data_len: usize,
    offsets: *const c_void,
    offset_size: usize,
    count: usize,
    out: *mut *mut editkit_list,
    bad_item: *mut usize,
) -> editkit_status {
    status(|| {
        // SAFETY: the caller promises a live config, readable buffers and writable results.
        let (config, out, bad_item, texts) = unsafe {
            let (config, out, bad_item) =
                (config_or_default(config)?, output(out)?, optional_output(bad_item)?);
            (
                config,
                out,
                bad_item,
                packed(config, (data, data_len), (offsets, offset_size), count)?,
            )
        };
        let mut builder = Builder::new(config, count, (count, texts.units))?;
        deliver(builder.add_packed(&texts, 0..count).map(|()| List::of(builder)), out, bad_item)
    })
}

/// The number of texts; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_list_len(list: *const editkit_list) -> usize {
    // SAFETY: the caller promises a live list.
    unsafe { handle(list) }.map_or(0, |list| list.0.len())
}

/// Frees a list and its index. Matches that were found in it live on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_list_free(list: *mut editkit_list) {
    // SAFETY: the caller gives up a list of ours.
    unsafe { free(list) }
}

/// Sets `out[i]` to `editkit_distance` from `a[i]` to `b[i]`. `capacity` counts results.
///
/// Lists of unequal lengths give `EDITKIT_LENGTH_MISMATCH`, and so does under Hamming any pair of
/// unequal lengths. Too small a capacity gives `EDITKIT_BUFFER_TOO_SMALL`. After a failure the
/// content of `out` is unspecified. It costs no more than those calls one by one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_pairs(
    config: *const editkit_config,
    a: *const editkit_list,
    b: *const editkit_list,
    max: u64,
    out: *mut u64,
    capacity: usize,
) -> editkit_status {
    // SAFETY: the caller promises live handles and a writable buffer.
    status(|| unsafe {
        let (config, a, b) = (config_or_default(config)?, &handle(a)?.0, &handle(b)?.0);
        crate::pairs(config, a, b, max, array_mut(out, capacity.min(a.len()))?)
    })
}

/// Sets `out[i]` to `editkit_script_counts` of `editkit_align` from `a[i]` to `b[i]`: all that an error
/// rate needs. It costs no more than those calls. The rest is as for `editkit_pairs`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_count_pairs(
    config: *const editkit_config,
    a: *const editkit_list,
    b: *const editkit_list,
    out: *mut editkit_counts,
    capacity: usize,
) -> editkit_status {
    // SAFETY: the caller promises live handles and a writable buffer.
    status(|| unsafe {
        let (config, a, b) = (config_or_default(config)?, &handle(a)?.0, &handle(b)?.0);
        crate::count_pairs(config, a, b, array_mut(out.cast(), capacity.min(a.len()))?)
    })
}

/// `editkit_count_pairs` for texts that are compared only once, which under `EDITKIT_TEXT_WORDS` is
/// faster than making two lists. Each side has `count` texts, given as to
/// `editkit_list_from_offsets` and not copied, and `out` has room for `count` results.
///
/// On `EDITKIT_INVALID_TEXT` or `EDITKIT_TOO_LONG`, `*bad_item` is the first pair with a text at fault;
/// `bad_item` may be NULL. After a failure the content of `out` is unspecified.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_count_pairs_from_offsets(
    config: *const editkit_config,
    a_data: *const c_void,
    a_data_len: usize,
    a_offsets: *const c_void,
    b_data: *const c_void,
    b_data_len: usize,
    b_offsets: *const c_void,
    offset_size: usize,
    count: usize,
    out: *mut editkit_counts,
    bad_item: *mut usize,
) -> editkit_status {
    // SAFETY: the caller promises a live config, readable buffers and writable results.
    status(|| unsafe {
        let (config, bad_item) = (config_or_default(config)?, optional_output(bad_item)?);
        let a = packed(config, (a_data, a_data_len), (a_offsets, offset_size), count)?;
        let b = packed(config, (b_data, b_data_len), (b_offsets, offset_size), count)?;
        let (units, out) = (a.units as f32 + b.units as f32, array_mut(out.cast(), count)?);
        naming(count_each(config, &|at| [a.text(at), b.text(at)], units, out), bad_item)
    })
}

/// Sets cell `i * len(b) + j` to `editkit_distance` from `a[i]` to `b[j]`. Cells are unsigned
/// integers of `cell_size` bytes, 1, 2, 4 or 8, and `capacity` counts them.
///
/// A cell size that might not hold a result, given `max` and the lengths of the texts, gets
/// `EDITKIT_INVALID_ARGUMENT`: nothing wraps or clips. Too small a capacity gives
/// `EDITKIT_BUFFER_TOO_SMALL`. Under Hamming all texts must have one length, or the call gives
/// `EDITKIT_LENGTH_MISMATCH`. After a failure the content of the cells is unspecified.
///
/// Time grows as the symbols of a times those of b. Memory beside the cells grows as the lists do.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_matrix(
    config: *const editkit_config,
    a: *const editkit_list,
    b: *const editkit_list,
    max: u64,
    cells: *mut c_void,
    cell_size: usize,
    capacity: usize,
) -> editkit_status {
    // SAFETY: the caller promises live handles and a writable buffer.
    status(|| unsafe {
        let (config, a, b) = (config_or_default(config)?, &handle(a)?.0, &handle(b)?.0);
        let len = capacity.min(a.len().saturating_mul(b.len()));
        match cell_size {
            1 => crate::matrix::<u8>(config, a, b, max, array_mut(cells.cast(), len)?),
            2 => crate::matrix::<u16>(config, a, b, max, array_mut(cells.cast(), len)?),
            4 => crate::matrix::<u32>(config, a, b, max, array_mut(cells.cast(), len)?),
            8 => crate::matrix::<u64>(config, a, b, max, array_mut(cells.cast(), len)?),
            _ => Err(Error::InvalidArgument),
        }
    })
}

/// The units before the first zero, or some number past the config's max length.
///
/// # Safety
/// `units` is NULL, misaligned, or readable up to a zero unit or past the max length.
unsafe fn measure(config: &Config, units: *const c_char) -> Result<usize> {
    unsafe fn of<L: Lane>(units: *const L, most: usize) -> Result<usize> {
        // SAFETY: the first unit is checked as a handle, and no unit after a zero is read.
        unsafe {
            handle(units)?;
            Ok((0..=most).take_while(|&at| *units.add(at) != L::ZERO).count())
        }
    }
    let most = config.reader.max_length;
    // SAFETY: as the caller promises.
    unsafe {
        match config.reader.encoding.unit_size() {
            1 => of::<u8>(units.cast(), most),
            2 => of::<u16>(units.cast(), most),
            _ => of::<u32>(units.cast(), most),
        }
    }
}

fn deliver(
    list: Result<List, ListError>,
    out: &mut MaybeUninit<*mut editkit_list>,
    bad_item: Option<&mut MaybeUninit<usize>>,
) -> Result<()> {
    out.write(give(editkit_list(naming(list, bad_item)?))?);
    Ok(())
}

/// Tells C which text is at fault, if one is.
pub(super) fn naming<T>(
    result: Result<T, ListError>,
    bad_item: Option<&mut MaybeUninit<usize>>,
) -> Result<T> {
    if let (Err(ListError { item: Some(item), .. }), Some(bad_item)) = (&result, bad_item) {
        bad_item.write(*item);
    }
    Ok(result?)
}
