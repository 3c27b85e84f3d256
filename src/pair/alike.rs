//! Two texts under a table whose only entries are free substitutions, as texts at the usual costs.

use crate::base::{Result, Room, Watch};
use crate::kernels::affix;
use crate::kernels::masks::split;
use crate::model::{Bases, Codes, Metric, Model, Pair, Reduction, Unit};
use crate::simd::{Cpu, Lane, Simd, Vector, WIDEST, on_cpu};
use crate::trace::{EditKind, Path, Runs, Script};

pub type CodeRoom = Room<Bases, 1024>;

/// Texts in which the symbols that are alike match.
pub struct Coded<'a> {
    pub reduction: Reduction,
    pub a: &'a [Bases],
    pub b: &'a [Bases],
    /// If not, symbols match exactly if their bytes are equal.
    pub is_vague: bool,
}

impl<'a> Coded<'a> {
    /// `None` unless the table, the metric and the texts suit the kernels for gains.
    #[inline(always)]
    pub fn new(
        cpu: Cpu,
        model: &Model,
        texts: Pair,
        room: &'a mut CodeRoom,
        watch: &Watch,
    ) -> Result<Option<Self>> {
        Ok(Self::at_any_costs(cpu, model, texts, room, watch)?.filter(|coded| {
            let Reduction { scale, gains, .. } = coded.reduction;
            scale > 0 && (!coded.is_vague || gains.unit == Some(Unit::Levenshtein))
        }))
    }

    /// The same for a kernel that takes sets whatever the costs are.
    #[inline(always)]
    pub fn at_any_costs(
        cpu: Cpu,
        model: &Model,
        texts: Pair,
        room: &'a mut CodeRoom,
        watch: &Watch,
    ) -> Result<Option<Self>> {
        // A swap needs symbols that are equal, and not just alike.
        let (Pair::Narrow(a, b), Metric::Levenshtein) = (texts, model.metric) else {
            return Ok(None);
        };
        let Some(codes) = &model.costs.codes() else { return Ok(None) };
        let room = room.fill_long(a.len() + b.len() + WIDEST, Bases::ZERO, watch)?;
        let mut kinds = [false; 3];
        for (text, start) in [(a, 0), (b, a.len())] {
            watch.stretches(text.len(), |part| {
                let (text, room) = (&text[part.clone()], &mut room[start + part.start..]);
                let found = on_cpu!(cpu, |simd| translate(simd, codes, text, room));
                (0..kinds.len()).for_each(|kind| kinds[kind] |= found[kind]);
            })?;
        }
        let ([is_foreign, is_apart, is_vague], (a, rest)) = (kinds, room.split_at(a.len()));
        let reduction = Reduction::new(model.metric, model.costs.usual);
        let suits = !(is_foreign || (is_apart && is_vague));
        Ok(suits.then(|| Self { reduction, a, b: &rest[..b.len()], is_vague }))
    }
}

/// Returns whether any byte is beyond ASCII, any code is apart, and any is vague. `out` must have a vector
/// to spare.
#[inline(always)]
fn translate<S: Simd>(simd: S, codes: &Codes, text: &[u8], out: &mut [Bases]) -> [bool; 3] {
    let (zero, apart) = (Vector::<S, u8>::zero(simd), Vector::splat(simd, Bases::APART));
    let (odd, small) = (Vector::splat(simd, 0x10), Vector::splat(simd, 0x20));
    let (mut bytes_seen, mut codes_seen, mut vague) = (zero, zero, zero);
    for (at, part) in (0..).step_by(S::BYTES).zip(text.chunks(S::BYTES)) {
        let bytes = Vector::load_padded(simd, part);
        let mut coded = if !S::MOVES_BYTES
            && (bytes + bytes).top_bits().count_ones() as usize == S::BYTES
        {
            // Letters need only half of the table.
            let ([low, _], rows) = (split(simd, bytes), &codes.as_chunks().0[4..]);
            let (is_odd, is_small) = ((bytes & odd).eq(odd), (bytes & small).eq(small));
            let capitals = is_odd.select(low.look_up(&rows[1]), low.look_up(&rows[0]));
            is_small.select(is_odd.select(low.look_up(&rows[3]), low.look_up(&rows[2])), capitals)
        } else {
            (bytes & !apart).look_up_ascii(codes)
        };
        if part.len() < S::BYTES {
            coded = coded & !Vector::splat(simd, part.len() as u8).at_most(Vector::counting(simd));
        }
        coded.cast().store(&mut out[at..]);
        // Less its lowest bit, a set of one base is empty.
        vague = vague | (coded & (coded + !zero) & coded.at_most(apart));
        (bytes_seen, codes_seen) = (bytes_seen | bytes, codes_seen | coded);
    }
    [bytes_seen.top_bits() != 0, codes_seen.top_bits() != 0, (!vague.eq(zero)).top_bits() != 0]
}

/// The script of two coded texts, with a free substitution wherever it keeps symbols that are not equal.
pub fn with_free_substitutions(
    cpu: Cpu,
    model: &Model,
    script: Script,
    texts: Pair,
    watch: &Watch,
) -> Result<Script> {
    let Pair::Narrow(a, b) = texts else { return Ok(script) };
    let mut kept = script.edits().iter().filter(|edit| edit.kind == EditKind::Keep);
    if kept.all(|edit| a[edit.a_start..edit.a_end] == b[edit.b_start..edit.b_end]) {
        return Ok(script);
    }
    let runs = &mut Runs::new();
    let path = &mut Path::new(runs, a.len(), b.len())?;
    on_cpu!(cpu, |simd| {
        for edit in script.edits().iter().rev() {
            if edit.kind != EditKind::Keep {
                path.back(edit.kind, edit.a_end - edit.a_start, edit.b_end - edit.b_start)?;
            }
            while path.row > edit.a_start {
                let equal =
                    affix::suffix(simd, &a[edit.a_start..path.row], &b[edit.b_start..path.column]);
                path.back(EditKind::Keep, equal, equal)?;
                let alike = usize::from(path.row > edit.a_start);
                path.back(EditKind::Substitute, alike, alike)?;
                watch.spend(8 + equal / 16)?;
            }
        }
        Result::<()>::Ok(())
    })?;
    Script::new(path, &model.costs, texts, u64::MAX, Some(watch))
}
