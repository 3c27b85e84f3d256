//! Each operation of each back end, lane by lane against plain integers.

use super::cpu::{Cpu, on_cpu};
use super::twice::twice;
use super::vector::Vector;
use super::{Lane, NARROWEST, Simd, WIDEST};

#[inline(always)]
fn lanes_of<S: Simd, L: Lane>(vector: Vector<S, L>) -> Vec<u64> {
    let mut lanes = vec![L::ZERO; Vector::<S, L>::LANES];
    vector.store(&mut lanes);
    lanes.into_iter().map(L::widen).collect()
}

#[inline(always)]
fn check<S: Simd, L: Lane>(simd: S, random: &mut fastrand::Rng) {
    let (lanes, all, top) = (Vector::<S, L>::LANES, L::MAX.widen(), L::BITS - 1);
    let mut draw = || -> Vec<L> {
        let edges = [0, 1, all / 2, all / 2 + 1, all];
        let mut lane = || edges.get(random.usize(..8)).copied().unwrap_or(random.u64(..));
        (0..lanes).map(|_| L::truncate(lane())).collect()
    };
    let (xs, ys) = (draw(), draw());
    let (x, y) = (Vector::load(simd, &xs), Vector::load(simd, &ys));
    let (bits, len) = (random.u32(..L::BITS), random.usize(..=lanes));
    let each = |plain: &dyn Fn(u64, u64) -> u64| -> Vec<u64> {
        xs.iter().zip(&ys).map(|(x, y)| plain(x.widen(), y.widen()) & all).collect()
    };
    let packed = |flags: Vec<u64>| flags.iter().rev().fold(0, |packed, flag| packed << 1 | flag);

    assert_eq!(lanes_of(x + y), each(&u64::wrapping_add));
    assert_eq!(lanes_of(x - y), each(&u64::wrapping_sub));
    assert_eq!(lanes_of(x.max(y)), each(&u64::max));
    assert_eq!(lanes_of(x.saturating_sub(y)), each(&u64::saturating_sub));
    assert_eq!(lanes_of(x.select(y, x ^ !y)), each(&|x, y| x & y | !x & (x ^ !y)));
    assert_eq!(lanes_of(x << bits), each(&|x, _| x << bits));
    assert_eq!(lanes_of(x >> bits), each(&|x, _| x >> bits));
    assert_eq!(lanes_of(x.shift_in(y)), each(&|x, y| x << 1 | y >> top));
    assert_eq!(lanes_of(x.add_top(y)), each(&|x, y| x.wrapping_add(y >> top)));
    assert_eq!(lanes_of(x.eq(y)), each(&|x, y| if x == y { all } else { 0 }));
    assert_eq!(x.eq_bits(y), packed(each(&|x, y| (x == y).into())));
    if L::BYTES == 4 {
        let four = [y, x & y, x.max(y), x - y];
        let bits = four.iter().rev().fold(0, |bits, &other| bits << lanes | x.eq_bits(other));
        assert_eq!(x.eq_bits_of_four(four), bits);
    }
    assert_eq!(x.top_bits(), packed(each(&|x, _| x >> top)));
    assert_eq!(lanes_of(x.at_most(y)), each(&|x, y| if x <= y { all } else { 0 }));
    assert_eq!(x.first(), xs[0]);
    assert_eq!(lanes_of(Vector::<S, L>::counting(simd)), Vec::from_iter(0..lanes as u64));
    assert_eq!(lanes_of(Vector::splat(simd, xs[0])), vec![xs[0].widen(); lanes]);
    assert_eq!(lanes_of(x.shift_down(y)), [&lanes_of(x)[1..], &lanes_of(y)[..1]].concat());
    let lifted = [&lanes_of(y)[lanes - 1..], &lanes_of(x)[..lanes - 1]].concat();
    assert_eq!(lanes_of(x.shift_up(y)), lifted);
    let (table, nibbles) = (random.u128(..).to_le_bytes(), x.cast::<u8>() >> 4);
    let entries = lanes_of(nibbles).into_iter().map(|at| table[at as usize].into());
    assert_eq!(lanes_of(nibbles.look_up(&table)), Vec::<u64>::from_iter(entries));
    let padded = [&lanes_of(x)[..len], &vec![0; lanes - len]].concat();
    assert_eq!(lanes_of(Vector::load_padded(simd, &xs[..len])), padded);
    let (text, part) = ([&xs[..], &ys, &xs].concat(), random.usize(..4));
    let text = &text[..random.usize(..=3) * len];
    let padded = (part * lanes..).take(lanes).map(|at| text.get(at).map_or(0, |item| item.widen()));
    assert_eq!(lanes_of(Vector::load_part(simd, text, part)), Vec::from_iter(padded));
}

#[inline(always)]
fn check_moves<S: Simd>(simd: S, random: &mut fastrand::Rng) {
    let (table, chosen): ([u8; 128], _) = (std::array::from_fn(|_| random.u8(..)), random.u64(..));
    let ascii: Vec<u8> = (0..S::BYTES).map(|_| random.u8(..128)).collect();
    let (x, y) = (Vector::load(simd, &table), Vector::load(simd, &ascii));
    let each =
        |lane: &dyn Fn(usize) -> u8| (0..S::BYTES).map(lane).map(u64::from).collect::<Vec<_>>();
    let kept: Vec<_> = (0..S::BYTES).filter(|at| chosen >> at & 1 != 0).collect();
    let word = |at: usize| chosen.rotate_left(at as u32);

    assert_eq!(
        lanes_of(x.blend(y, chosen as u8)),
        each(&|at| if chosen >> (at / 8) & 1 == 0 { table[at] } else { ascii[at] })
    );
    let units: Vec<u16> =
        (0..random.usize(..=S::BYTES)).map(|_| random.u16(..) >> random.u32(..16)).collect();
    assert_eq!(
        lanes_of(Vector::load_narrowed(simd, &units)),
        each(&|at| units.get(at).map_or(0, |&unit| unit.min(255) as u8))
    );
    if S::BYTES >= NARROWEST {
        let len = random.usize(..=NARROWEST);
        let padded = |bytes: &[u8]| each(&|at| bytes.get(at).map_or(0, |&byte| byte));
        assert_eq!(lanes_of(Vector::load_low(simd, &table[..len])), padded(&table[..len]));
        assert_eq!(lanes_of(x.low_without(len)), padded(&table[len..NARROWEST]));
    }
    assert_eq!(lanes_of(x.count_ones()), each(&|at| table[at].count_ones() as u8));
    assert_eq!(lanes_of(x.reverse()), each(&|at| table[S::BYTES - 1 - at]));
    assert_eq!(lanes_of(x.permute(y)), each(&|at| table[usize::from(ascii[at]) % S::BYTES]));
    assert_eq!(lanes_of(x.compress(chosen)), each(&|at| kept.get(at).map_or(0, |&at| table[at])));
    let mut stored = [0; WIDEST];
    x.store_chosen(chosen, &mut stored);
    assert_eq!(lanes_of(Vector::load(simd, &stored)), lanes_of(x.compress(chosen)));
    for quarter in 0..4 {
        let back = |end: usize, by: usize| end.checked_sub(by).map_or(0, |at| table[at]);
        let ends = kept.iter().filter(|&end| 4 * end / S::BYTES == quarter);
        let windows: Vec<u64> = ends
            .map(|&end| u32::from_le_bytes([0, 1, 2, 3].map(|by| back(end, by))).into())
            .collect();
        assert_eq!(lanes_of(x.windows(quarter, chosen))[..windows.len()], windows);
    }
    assert_eq!(lanes_of(y.look_up_ascii(&table)), each(&|at| table[usize::from(ascii[at])]));
    assert_eq!(
        lanes_of(Vector::<S, u64>::gather(simd, word)),
        Vec::from_iter((0..S::BYTES / 8).map(word))
    );
}

#[inline(always)]
fn check_all<S: Simd>(simd: S, random: &mut fastrand::Rng) {
    check::<_, u8>(simd, random);
    check::<_, u16>(simd, random);
    check::<_, u32>(simd, random);
    check::<_, u64>(simd, random);
    check_moves(simd, random);
}

#[inline(always)]
fn check_doubled<S: Simd>(simd: S, random: &mut fastrand::Rng) {
    if const { S::BYTES < WIDEST } {
        check_all(twice(simd), random);
    }
}

#[test]
fn every_operation_agrees_with_plain_integers() {
    let random = &mut fastrand::Rng::with_seed(1);
    for cpu in Cpu::all() {
        println!("back end {:?}", cpu.name());
        for _ in 0..500 {
            on_cpu!(cpu, |simd| {
                check_all(simd, random);
                check_doubled(simd, random);
            });
        }
    }
}
