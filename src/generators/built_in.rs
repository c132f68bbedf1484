//! The generators that come with the library.

use super::generator::Generator;
use super::{curve, divisors, euler, family_file};
use crate::error::{Error, Result};
use crate::wording::{joined, short};

impl Generator {
    /// The built-in families, and then the built-in methods.
    pub fn built_in() -> Vec<Self> {
        let mut all = family_file::built_in();
        all.extend(euler::generators());
        all.extend([divisors::generator(), curve::generator()]);
        all
    }

    /// The built-in generator of this name. The error lists them all.
    pub fn named(name: &str) -> Result<Self> {
        let mut all = Self::built_in();
        match all.iter().position(|known| known.name == name) {
            Some(at) => Ok(all.swap_remove(at)),
            None => Err(Error::input(format!(
                "unknown generator `{}`; give a FILE.toml, or one of {}",
                short(name),
                joined(all.iter().map(Self::name), ", ")
            ))),
        }
    }
}
