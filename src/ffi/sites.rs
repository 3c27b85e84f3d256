//! Many patterns inside many texts

use std::ffi::c_void;
use std::mem::offset_of;

use super::boundary::{
    array, buffer, config_or_default, free, give, handle, optional_output, output, status,
};
use super::config::editkit_config;
use super::find::find_mode;
use super::list::{editkit_list, naming};
use super::status::editkit_status;
use crate::base::{Error, Result};
use crate::list::{Site, find_in};
use crate::simd::Lane;
use crate::text::Text;

/// An `editkit_hit` of one of many patterns in one of many texts. Positions count from that text's start.
#[repr(C)]
pub struct editkit_site {
    pub pattern: usize,
    pub text: usize,
    pub start: usize,
    pub end: usize,
    pub distance: u64,
}

// C reads the library's own sites in place.
const _: () = {
    assert!(size_of::<editkit_site>() == size_of::<Site>());
    assert!(offset_of!(editkit_site, text) == offset_of!(Site, text));
    assert!(offset_of!(editkit_site, start) == offset_of!(Site, start));
    assert!(offset_of!(editkit_site, end) == offset_of!(Site, end));
    assert!(offset_of!(editkit_site, distance) == offset_of!(Site, distance));
};

/// Sites, sorted by text, then pattern, then end. The caller owns them, and any thread may read them.
pub struct editkit_sites(Vec<Site>);

/// `editkit_find` for every pattern in every text, on the config's threads. The texts are given as to
/// `editkit_list_from_offsets`, and are not copied.
///
/// `bad_item` may be NULL. The patterns are checked first, even if `count` is 0: one without symbols
/// gives `EDITKIT_INVALID_ARGUMENT`, and `*bad_item` is its number. Then `*bad_item` is the first text
/// whose offsets fall or pass `data_len`, with `EDITKIT_INVALID_ARGUMENT`, or that is too long; and else
/// the first that is not valid.
///
/// It costs no more than those calls one by one, and far less for short texts. Memory grows with the
/// sites, and by 32 bytes for each text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_find_many(
    config: *const editkit_config,
    patterns: *const editkit_list,
    data: *const c_void,
    data_len: usize,
    offsets: *const c_void,
    offset_size: usize,
    count: usize,
    max: u64,
    mode: u32,
    out: *mut *mut editkit_sites,
    bad_item: *mut usize,
) -> editkit_status {
    status(|| {
        let len = if count == 0 && offsets.is_null() { 0 } else { count.saturating_add(1) };
        // SAFETY: the caller promises live handles, readable buffers and writable results.
        unsafe {
            let (config, patterns) = (config_or_default(config)?, &handle(patterns)?.0);
            let (out, bad_item, mode) =
                (output(out)?, optional_output(bad_item)?, find_mode(mode)?);
            let data = buffer(config, data, data_len)?;
            let texts: &mut dyn Iterator<Item = _> = match offset_size {
                4 => &mut between(data, array(offsets.cast::<u32>(), len)?),
                8 => &mut between(data, array(offsets.cast::<u64>(), len)?),
                _ => return Err(Error::InvalidArgument),
            };
            let sites = naming(find_in(config, patterns, texts, max, mode), bad_item)?;
            out.write(give(editkit_sites(sites))?);
        }
        Ok(())
    })
}

/// The number of sites; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_sites_len(sites: *const editkit_sites) -> usize {
    // SAFETY: the caller promises live sites.
    unsafe { handle(sites) }.map_or(0, |sites| sites.0.len())
}

/// The sites, which live until they are freed; NULL for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_sites_data(sites: *const editkit_sites) -> *const editkit_site {
    // SAFETY: the caller promises live sites.
    unsafe { handle(sites) }.map_or(std::ptr::null(), |sites| sites.0.as_ptr().cast())
}

/// Frees sites.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_sites_free(sites: *mut editkit_sites) {
    // SAFETY: the caller gives up sites of ours.
    unsafe { free(sites) }
}

/// Makes a list of twice as many nucleotide sequences: item 2i is item i of `list`, and item 2i + 1 its
/// reverse complement. As patterns they search both strands: a site is of pattern `site.pattern / 2`,
/// on the reverse strand if `site.pattern` is odd, and its positions are those of the text as given.
///
/// Each letter keeps its case. A pairs with U in an item that has U and no T, and else with T. A symbol
/// that is no IUPAC nucleotide code gives `EDITKIT_INVALID_TEXT`, and `*bad_item` is the first item with
/// one; `bad_item` may be NULL. Time is linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_list_both_strands(
    list: *const editkit_list,
    out: *mut *mut editkit_list,
    bad_item: *mut usize,
) -> editkit_status {
    status(|| {
        // SAFETY: the caller promises a live list and writable results.
        let (list, out, bad_item) =
            unsafe { (handle(list)?, output(out)?, optional_output(bad_item)?) };
        out.write(give(editkit_list(naming(list.0.both_strands(), bad_item)?))?);
        Ok(())
    })
}

/// The text between each two offsets.
fn between<'a, O: Lane>(data: Text<'a>, offsets: &[O]) -> impl Iterator<Item = Result<Text<'a>>> {
    offsets.windows(2).map(move |ends| match (ends[0].widen(), ends[1].widen()) {
        (start, end) if start <= end && end <= data.len() as u64 => {
            Ok(data.slice(start as usize..end as usize))
        }
        _ => Err(Error::InvalidArgument),
    })
}
