//! From the name of a kernel that sweeps a band to its type.

/// `with_stripes!(cpu, stripes, problem, |kernel| body)` runs `body` with a function that makes the
/// kernel which `stripes` names.
macro_rules! with_stripes {
    ($cpu:expr, $stripes:expr, $problem:expr, |$kernel:ident| $body:expr) => {{
        use $crate::kernels::lowrance_wagner::SwapStripe;
        use $crate::kernels::myers::striped::MyersStripe;
        use $crate::kernels::suzuki_kasahara::striped::DifferenceStripe;
        match $stripes {
            Stripes::Myers => with_stripes!(@run $kernel, $body, MyersStripe::new($cpu, $problem)),
            Stripes::LowranceWagner => match $problem.largest_step.max($problem.texts.lens().1 as u64) {
                ..=0xFF => with_stripes!(@run $kernel, $body, SwapStripe::<u8>::new($cpu, $problem)),
                0x100..=0xFFFF => with_stripes!(@run $kernel, $body, SwapStripe::<u16>::new($cpu, $problem)),
                _ => with_stripes!(@run $kernel, $body, SwapStripe::<u64>::new($cpu, $problem)),
            },
            Stripes::SuzukiKasahara { lane_bytes } => match lane_bytes {
                1 => with_stripes!(@run $kernel, $body, DifferenceStripe::<u8>::new($cpu, $problem)),
                2 => with_stripes!(@run $kernel, $body, DifferenceStripe::<u16>::new($cpu, $problem)),
                4 => with_stripes!(@run $kernel, $body, DifferenceStripe::<u32>::new($cpu, $problem)),
                _ => with_stripes!(@run $kernel, $body, DifferenceStripe::<u64>::new($cpu, $problem)),
            },
        }
    }};
    (@run $kernel:ident, $body:expr, $new:expr) => {{
        let $kernel = || $new;
        $body
    }};
}
pub(super) use with_stripes;
