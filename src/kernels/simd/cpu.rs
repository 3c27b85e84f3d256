//! Which back end runs, and the way into it.

use std::ffi::CStr;
use std::sync::atomic::{AtomicU8, Ordering};

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
use super::neon::Neon;
use super::portable::Portable;
#[cfg(target_arch = "x86_64")]
use super::{avx2::Avx2, avx512::Avx512, sse::Sse};

/// A back end that this CPU can run.
#[derive(Clone, Copy, Debug)]
pub enum Cpu {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Sse(Sse),
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Neon(Neon),
}

const UNDECIDED: u8 = u8::MAX;
/// The rank of the best back end. Threads that race to set it agree, so it needs no lock.
static BEST: AtomicU8 = AtomicU8::new(UNDECIDED);

impl Cpu {
    /// The fastest back end that the CPU has and `EDITKIT_CPU` allows.
    #[inline]
    pub fn best() -> Self {
        let rank = match BEST.load(Ordering::Relaxed) {
            UNDECIDED => decide(),
            rank => rank,
        };
        // SAFETY: `decide` gives no rank above `highest_rank`.
        unsafe { Self::of_rank(rank) }
    }

    /// Every back end that the CPU has, slowest first.
    #[cfg(test)]
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        // SAFETY: each rank implies the ones below it.
        (0..=highest_rank()).map(|rank| unsafe { Self::of_rank(rank) })
    }

    /// # Safety
    /// `rank` must not be above `highest_rank()`.
    #[inline]
    unsafe fn of_rank(rank: u8) -> Self {
        match rank {
            #[cfg(target_arch = "x86_64")]
            1 => Self::Sse(Sse(())),
            #[cfg(target_arch = "x86_64")]
            2 => Self::Avx2(Avx2(())),
            #[cfg(target_arch = "x86_64")]
            3 => Self::Avx512(Avx512(())),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            1 => Self::Neon(Neon(())),
            _ => Self::Portable(Portable),
        }
    }

    pub fn name(self) -> &'static CStr {
        match self {
            Self::Portable(_) => c"scalar",
            #[cfg(target_arch = "x86_64")]
            Self::Sse(_) => c"sse4.2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => c"avx2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => c"avx512",
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon(_) => c"neon",
        }
    }

    /// Bytes in one vector.
    #[inline]
    pub fn vector_bytes(self) -> usize {
        self.facts().0
    }

    /// The back end's [`MOVES_BYTES`](super::Simd::MOVES_BYTES).
    #[inline]
    pub fn moves_bytes(self) -> bool {
        self.facts().1
    }

    #[inline]
    fn facts(self) -> (usize, bool) {
        fn of<S: super::Simd>(_: S) -> (usize, bool) {
            (S::BYTES, S::MOVES_BYTES)
        }
        match self {
            Self::Portable(simd) => of(simd),
            #[cfg(target_arch = "x86_64")]
            Self::Sse(simd) => of(simd),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(simd) => of(simd),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(simd) => of(simd),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon(simd) => of(simd),
        }
    }
}

#[cold]
fn decide() -> u8 {
    // SAFETY: the name ends in a NUL.
    let cap = unsafe { libc::getenv(c"EDITKIT_CPU".as_ptr()) };
    // SAFETY: getenv gives NULL or a C string, which is read at once.
    let cap = if cap.is_null() { c"" } else { unsafe { CStr::from_ptr(cap) } };
    let allowed = match cap.to_bytes() {
        // The portable back end is the one that needs no more than SSE2.
        b"scalar" | b"sse2" => 0,
        b"sse4.2" | b"neon" => 1,
        b"avx2" => 2,
        _ => UNDECIDED,
    };
    let rank = highest_rank().min(allowed);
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
        has!("avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512vbmi", "avx512vbmi2")
            && has!("avx512bitalg", "avx512vpopcntdq", "fma", "f16c"),
    ];
    ranks.into_iter().take_while(|&has| has).count() as u8
}

#[cfg(not(target_arch = "x86_64"))]
fn highest_rank() -> u8 {
    cfg!(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon")).into()
}

/// `on_cpu!(cpu, |simd| body)` compiles `body` once for each back end, with that back end's
/// instructions, and runs the copy for `cpu`. `?` and `return` leave `body`, as in a closure.
///
/// `on_cpu!(cpu, fn name(argument: Type, ..) -> Type)` does the same for `name(simd, argument, ..)`.
/// It passes the arguments in registers, which matters for a call of a few nanoseconds. `name<L>`
/// is generic over a lane.
macro_rules! on_cpu {
    ($cpu:expr, |$simd:ident| $body:expr) => {
        on_cpu!(@each $cpu, $simd, (closure $body))
    };
    ($cpu:expr, fn $($function:tt)*) => {
        on_cpu!(@each $cpu, simd, (simd $($function)*))
    };
    (@each $cpu:expr, $simd:ident, $job:tt) => {{
        use $crate::kernels::simd::Cpu;
        match $cpu {
            Cpu::Portable($simd) => on_cpu!(@run inline(never), $job),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Cpu::Neon($simd) => on_cpu!(@run inline(never), $job),
            #[cfg(target_arch = "x86_64")]
            Cpu::Sse($simd) => on_cpu!(@run target_feature(enable = "sse4.2,popcnt"), $job),
            #[cfg(target_arch = "x86_64")]
            Cpu::Avx2($simd) => {
                on_cpu!(@run target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt"), $job)
            }
            #[cfg(target_arch = "x86_64")]
            Cpu::Avx512($simd) => on_cpu!(
                @run target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,\
                    avx512vbmi2,avx512bitalg,avx512vpopcntdq,bmi1,bmi2,lzcnt,popcnt"),
                $job
            ),
        }
    }};
    (@run $features:meta, (closure $body:expr)) => {{
        #[$features]
        unsafe fn run<T>(body: impl FnOnce() -> T) -> T {
            $crate::kernels::simd::align_stack();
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
        unsafe fn run$(<$lane: $crate::kernels::simd::Lane>)?(simd: impl $crate::kernels::simd::Simd, $($argument: $type),*) -> $result {
            $name(simd, $($argument),*)
        }
        // SAFETY: this variant of `Cpu` is made only after `highest_rank` found these features.
        unsafe { run($simd, $($argument),*) }
    }};
}
pub(crate) use on_cpu;
