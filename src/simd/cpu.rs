//! Which back end runs, and the way into it.

use std::ffi::CStr;
use std::sync::atomic::{AtomicU8, Ordering};

use super::Simd;
use crate::sys;

/// A back end that this CPU can run. `build.rs` says which ones are compiled.
#[derive(Clone, Copy, Debug)]
pub enum Cpu {
    #[cfg(back_end = "scalar")]
    Portable(super::portable::Portable),
    #[cfg(back_end = "sse4.2")]
    Sse(super::sse::Sse),
    #[cfg(back_end = "avx2")]
    Avx2(super::avx2::Avx2),
    #[cfg(back_end = "avx512")]
    Avx512(super::avx512::Avx512),
    /// Takes the ways of AVX-512 with two AVX2 vectors, so that tests reach them on other CPUs.
    #[cfg(all(test, back_end = "emulated"))]
    Emulated(super::twice::Twice<super::avx2::Avx2, true>),
    #[cfg(back_end = "neon")]
    Neon(super::neon::Neon),
    #[cfg(back_end = "simd128")]
    Simd128(super::simd128::Simd128),
}

/// The back ends that are compiled, by rank. Each needs no more of the CPU than the next.
const BUILT: [bool; 5] = [
    cfg!(back_end = "scalar"),
    cfg!(any(back_end = "sse4.2", back_end = "neon", back_end = "simd128")),
    cfg!(back_end = "avx2"),
    cfg!(all(test, back_end = "emulated")),
    cfg!(back_end = "avx512"),
];

const UNDECIDED: u8 = u8::MAX;
/// The rank of the best back end. Threads that race to set it agree, so it needs no lock.
static BEST: AtomicU8 = AtomicU8::new(UNDECIDED);

impl Cpu {
    /// The fastest back end that the CPU has and `EDITKIT_CPU` allows.
    #[inline]
    pub fn best() -> Self {
        Self::of_rank(match BEST.load(Ordering::Relaxed) {
            UNDECIDED => decide(),
            rank => rank,
        })
    }

    /// Every back end that the CPU has, slowest first.
    #[cfg(test)]
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..=highest_rank()).filter(|&rank| BUILT[usize::from(rank)]).map(Self::of_rank)
    }

    /// The soundness of every back end rests on this file passing no rank above `highest_rank()`.
    #[inline]
    fn of_rank(rank: u8) -> Self {
        match rank {
            #[cfg(back_end = "sse4.2")]
            1 => Self::Sse(super::sse::Sse(())),
            #[cfg(back_end = "neon")]
            1 => Self::Neon(super::neon::Neon(())),
            #[cfg(back_end = "simd128")]
            1 => Self::Simd128(super::simd128::Simd128(())),
            #[cfg(back_end = "avx2")]
            2 => Self::Avx2(super::avx2::Avx2(())),
            #[cfg(all(test, back_end = "emulated"))]
            3 => Self::Emulated(super::twice::Twice(super::avx2::Avx2(()))),
            #[cfg(back_end = "avx512")]
            4 => Self::Avx512(super::avx512::Avx512(())),
            #[cfg(back_end = "scalar")]
            _ => Self::Portable(super::portable::Portable),
            #[cfg(not(back_end = "scalar"))]
            _ => panic!("EDITKIT_BACK_ENDS has left out all that this CPU can run"),
        }
    }

    pub fn name(self) -> &'static CStr {
        self.facts().0
    }

    /// Bytes in one vector.
    #[inline]
    pub fn vector_bytes(self) -> usize {
        self.facts().1
    }

    /// The back end's [`MOVES_BYTES`](Simd::MOVES_BYTES).
    #[inline]
    pub fn moves_bytes(self) -> bool {
        self.facts().2
    }

    #[inline]
    fn facts(self) -> (&'static CStr, usize, bool) {
        fn of<S: Simd>(_: S) -> (&'static CStr, usize, bool) {
            (S::NAME, S::BYTES, S::MOVES_BYTES)
        }
        on_cpu!(@each self, simd, (plainly of(simd)))
    }
}

#[cold]
fn decide() -> u8 {
    let allowed = sys::with_variable(c"EDITKIT_CPU", |cap| match cap {
        // The portable back end is the one that needs no more than SSE2.
        b"scalar" | b"sse2" => 0,
        b"sse4.2" | b"neon" => 1,
        b"avx2" => 2,
        _ => UNDECIDED,
    });
    let is_built = |&rank: &u8| BUILT[usize::from(rank)];
    let rank = (0..=highest_rank().min(allowed)).rfind(is_built).unwrap_or(0);
    BEST.store(rank, Ordering::Relaxed);
    rank
}

/// The features asked for here are the ones that [`on_cpu!`] enables.
#[cfg(target_arch = "x86_64")]
fn highest_rank() -> u8 {
    macro_rules! has {
        ($($feature:tt),*) => { $(is_x86_feature_detected!($feature))&&* };
    }
    let ranks = [
        has!("sse4.2", "popcnt"),
        has!("avx2", "bmi1", "bmi2", "lzcnt"),
        true,
        has!("avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512vbmi", "avx512vbmi2")
            && has!("avx512bitalg", "avx512vpopcntdq", "fma", "f16c"),
    ];
    ranks.into_iter().take_while(|&has| has).count() as u8
}

#[cfg(not(target_arch = "x86_64"))]
fn highest_rank() -> u8 {
    cfg!(any(all(back_end = "neon", target_feature = "neon"), back_end = "simd128")).into()
}

/// `on_cpu!(cpu, |simd| body)` compiles `body` once for each back end, with that back end's
/// instructions, and runs the copy for `cpu`. `?` and `return` leave `body`, as in a closure.
///
/// `on_cpu!(cpu, fn name(argument: Type, ..) -> Type)` does the same for `name(simd, argument, ..)`.
/// It passes the arguments in registers, which matters for a call of a few nanoseconds. `name<L>`
/// is generic over a lane.
macro_rules! on_cpu {
    ($cpu:expr, |$simd:ident| $body:expr) => {
        $crate::simd::on_cpu!(@each $cpu, $simd, (closure $body))
    };
    ($cpu:expr, fn $($function:tt)*) => {
        $crate::simd::on_cpu!(@each $cpu, simd, (simd $($function)*))
    };
    (@each $cpu:expr, $simd:ident, $job:tt) => {{
        use $crate::simd::Cpu;
        match $cpu {
            #[cfg(back_end = "scalar")]
            Cpu::Portable($simd) => $crate::simd::on_cpu!(@run inline(never), $job),
            #[cfg(back_end = "neon")]
            Cpu::Neon($simd) => $crate::simd::on_cpu!(@run inline(never), $job),
            #[cfg(back_end = "simd128")]
            Cpu::Simd128($simd) => $crate::simd::on_cpu!(@run inline(never), $job),
            #[cfg(back_end = "sse4.2")]
            Cpu::Sse($simd) => $crate::simd::on_cpu!(@run target_feature(enable = "sse4.2,popcnt"), $job),
            #[cfg(back_end = "avx2")]
            Cpu::Avx2($simd) => $crate::simd::on_cpu!(@avx2 $job),
            #[cfg(all(test, back_end = "emulated"))]
            Cpu::Emulated($simd) => $crate::simd::on_cpu!(@avx2 $job),
            #[cfg(back_end = "avx512")]
            Cpu::Avx512($simd) => $crate::simd::on_cpu!(
                @run target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,\
                    avx512vbmi2,avx512bitalg,avx512vpopcntdq,bmi1,bmi2,lzcnt,popcnt"),
                $job
            ),
        }
    }};
    (@avx2 $job:tt) => {
        $crate::simd::on_cpu!(@run target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt"), $job)
    };
    (@run $features:meta, (plainly $body:expr)) => {
        $body
    };
    (@run $features:meta, (closure $body:expr)) => {{
        #[$features]
        unsafe fn run<T>(body: impl FnOnce() -> T) -> T {
            $crate::simd::align_stack();
            body()
        }
        // Typed as `FnOnce` from the start, the closure needs no shim, which might not be inlined.
        #[inline(always)]
        fn once<T>(body: impl FnOnce() -> T) -> impl FnOnce() -> T {
            body
        }
        let body = once(#[inline(always)] || $body);
        // SAFETY: this variant of `Cpu` is made only after `highest_rank` found these features.
        unsafe { run(body) }
    }};
    (@run $features:meta, ($simd:ident $name:ident$(<$lane:ident>)?($($argument:ident: $type:ty),*) -> $result:ty)) => {{
        #[$features]
        unsafe fn run$(<$lane: $crate::simd::Lane>)?(simd: impl $crate::simd::Simd, $($argument: $type),*) -> $result {
            $name(simd, $($argument),*)
        }
        // SAFETY: this variant of `Cpu` is made only after `highest_rank` found these features.
        unsafe { run($simd, $($argument),*) }
    }};
}
pub(crate) use on_cpu;

/// [`on_cpu!`] for a kernel that is never chosen without real vectors, and so is not compiled for that.
macro_rules! on_vectors {
    ($cpu:expr, |$simd:ident| $body:expr) => {
        $crate::simd::on_cpu!($cpu, |$simd| {
            assert!($crate::simd::is_real($simd));
            $body
        })
    };
}
pub(crate) use on_vectors;
