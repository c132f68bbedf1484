//! Chooses vector instructions at run time, so that one binary is fast everywhere.

use crate::error::{Error, Result, short};

/// An instruction set that this processor has. Holding one is what makes the kernels' calls safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vectors(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    /// With the byte permutes of VBMI, which the hunt needs.
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Vectors {
    /// All that this processor has, the best last.
    pub fn available() -> Vec<Self> {
        let levels = [
            (Level::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx2, has_avx2()),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx512, has_avx2() && has_avx512()),
        ];
        levels
            .into_iter()
            .filter_map(|(level, has)| has.then_some(Self(level)))
            .collect()
    }

    /// The best, or the one that `SUMSQ_VECTORS` names.
    pub fn chosen() -> Result<Self> {
        let available = Self::available();
        let Some(name) = std::env::var_os("SUMSQ_VECTORS") else {
            return Ok(available[available.len() - 1]);
        };
        let names: Vec<_> = available
            .iter()
            .map(|v| format!("{:?}", v.0).to_lowercase())
            .collect();
        let index = names.iter().position(|known| name == known.as_str());
        index.map(|i| available[i]).ok_or_else(|| {
            let (name, names) = (short(name.display()), names.join(", "));
            Error::input(format!(
                "SUMSQ_VECTORS is `{name}`, but this processor has: {names}"
            ))
        })
    }

    pub(super) fn level(self) -> Level {
        self.0
    }
}

#[cfg(target_arch = "x86_64")]
fn has_avx2() -> bool {
    use std::arch::is_x86_feature_detected as has;
    has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt")
}

#[cfg(target_arch = "x86_64")]
fn has_avx512() -> bool {
    use std::arch::is_x86_feature_detected as has;
    has!("avx512f")
        && has!("avx512bw")
        && has!("avx512dq")
        && has!("avx512vl")
        && has!("avx512vbmi")
}
