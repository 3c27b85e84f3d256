//! Bytes in place of wide symbols, for two texts in one alphabet.
//!
//! Greek, Cyrillic, Arabic and each Indic script lie within 128 code points, and so do most accented
//! letters of one language. With ASCII they fit a byte, and a vector holds four times as many. Equal
//! symbols stay equal and others stay apart, which is all that matters where all symbols cost the same.

use crate::base::{Result, Room, STRETCH, Watch};
use crate::simd::{Simd, Vector, WIDEST};

pub type Narrowed = Room<u8, 320>;

/// Fills `rooms`, and returns whether the texts have such bytes.
#[inline(always)]
pub fn narrow<S: Simd>(
    simd: S,
    texts: [&[u32]; 2],
    rooms: &mut [Narrowed; 2],
    watch: &Watch,
) -> Result<bool> {
    let (lanes, first) = (Vector::<S, u32>::LANES, Vector::splat(simd, 128));
    // The greatest symbol, and the complement of how far the least one beyond ASCII is beyond it.
    let (mut greatest, mut nearest) = (Vector::zero(simd), Vector::zero(simd));
    let mut lowest = 0;
    for part in [&texts[0][..texts[0].len().min(2 * lanes)], texts[0], texts[1]] {
        for stretch in part.chunks(STRETCH) {
            for at in (0..stretch.len()).step_by(lanes) {
                let symbols = Vector::load_padded(
                    simd,
                    &stretch[at.min(stretch.len().saturating_sub(lanes))..],
                );
                (greatest, nearest) = (greatest.max(symbols), nearest.max(!(symbols - first)));
            }
            watch.spend(stretch.len() / 4)?;
        }
        lowest = !most(nearest);
        if most(greatest).saturating_sub(128).saturating_sub(lowest) >= 128 {
            return Ok(false);
        }
    }
    let (last, shift) = (Vector::splat(simd, 127), Vector::splat(simd, lowest));
    for (text, room) in texts.into_iter().zip(rooms) {
        let bytes = room.fill_long(text.len().max(WIDEST), 0, watch)?;
        for at in (0..text.len()).step_by(S::BYTES) {
            let (at, mut parts) = (at.min(text.len().saturating_sub(S::BYTES)), [first.cast(); 4]);
            unrolled!(part < 4 => {
                let symbols = Vector::load_padded(simd, &text[text.len().min(at + part * lanes)..]);
                parts[part] = ((symbols - (!symbols.at_most(last) & shift)) & Vector::splat(simd, 0xFF)).cast();
            });
            let [w, x, y, z] = parts;
            Vector::narrowed(Vector::narrowed(w, x).cast(), Vector::narrowed(y, z).cast())
                .store(&mut bytes[at..]);
            watch.spend(8)?;
        }
        room.resize(text.len(), 0)?;
    }
    Ok(true)
}

#[inline(always)]
fn most<S: Simd>(vector: Vector<S, u32>) -> u32 {
    let mut lanes = [0; WIDEST / 4];
    vector.store(&mut lanes);
    lanes[..Vector::<S, u32>::LANES].iter().fold(0, |most, &lane| most.max(lane))
}
