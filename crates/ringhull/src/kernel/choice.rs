//! The choice of instruction set, made at run time.

use std::sync::OnceLock;

/// An instruction set that this CPU has.
///
/// The `unsafe` code of the kernels relies on that. The field is private to this file, so only the detection in
/// [`Kernel::available`] can construct a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Kernel(InstructionSet);

/// The name of an instruction set. Unlike a [`Kernel`], it does not prove that the CPU has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum InstructionSet {
    Portable,
    /// NEON, or the vectors of WebAssembly. Both are known when the code is compiled.
    #[cfg(any(target_arch = "aarch64", target_feature = "simd128"))]
    Vector128,
    /// Has `avx2`, `bmi1`, `bmi2`, `lzcnt`, `popcnt` and `pclmulqdq`.
    #[cfg(target_arch = "x86_64")]
    Avx2,
    /// Has those too, and `avx512f`, `bw`, `dq`, `vl`, `vbmi`, `vbmi2`, `bitalg`, `vpopcntdq` and `vpclmulqdq`.
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Kernel {
    /// The widest kernel that the CPU has, up to the one named in `RINGHULL_KERNEL`.
    pub fn current() -> Self {
        static CURRENT: OnceLock<Kernel> = OnceLock::new();
        *CURRENT.get_or_init(|| {
            let wanted = std::env::var("RINGHULL_KERNEL").unwrap_or_default();
            let available = Self::available();
            let named = available.iter().find(|kernel| kernel.name().eq_ignore_ascii_case(&wanted));
            named.or(available.last()).copied().unwrap_or(Self(InstructionSet::Portable))
        })
    }

    /// Every kernel that the CPU has, narrowest first.
    pub fn available() -> Vec<Self> {
        #[allow(unused_mut, reason = "some targets have no vectors")]
        let mut kernels = vec![Self(InstructionSet::Portable)];
        #[cfg(any(target_arch = "aarch64", target_feature = "simd128"))]
        kernels.push(Self(InstructionSet::Vector128));
        #[cfg(target_arch = "x86_64")]
        {
            macro_rules! has {
                ($($feature:tt),*) => { $(is_x86_feature_detected!($feature))&&* };
            }
            if has!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq") {
                kernels.push(Self(InstructionSet::Avx2));
                if has!("avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512vbmi", "avx512vbmi2")
                    && has!("avx512bitalg", "avx512vpopcntdq", "vpclmulqdq")
                {
                    kernels.push(Self(InstructionSet::Avx512));
                }
            }
        }
        kernels
    }

    #[inline]
    pub(super) fn instruction_set(self) -> InstructionSet {
        self.0
    }

    pub fn name(self) -> &'static str {
        match self.0 {
            InstructionSet::Portable => "portable",
            #[cfg(any(target_arch = "aarch64", target_feature = "simd128"))]
            InstructionSet::Vector128 => "vector128",
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => "avx512",
        }
    }
}
