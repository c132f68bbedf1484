//! Receipts: what an exhaustive search says that it covered.

use crate::error::{Error, Result, short};
use crate::search::RECEIPT_FORMAT;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::num::NonZeroU64;
use sumsq_check::{Shape, printable};

/// A receipt that is whole. What it says is a claim, which only running the search again can check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Receipt {
    pub shape: Shape,
    pub height: NonZeroU64,
    /// All of it, with no byte order mark and with LF for line ends, which git may have changed.
    pub text: String,
}

#[derive(Deserialize)]
struct Version {
    format: String,
}

#[derive(Deserialize)]
struct Coverage {
    shape: String,
    height: NonZeroU64,
    classes: u32,
    digest: String,
    #[serde(default)]
    counts: BTreeMap<String, u32>,
}

impl Receipt {
    /// Whether these bytes are meant as a receipt, of any version.
    pub fn is_meant(bytes: &[u8]) -> bool {
        String::from_utf8_lossy(bytes).contains("sumsq-receipt/")
    }

    pub fn parse(bytes: &[u8]) -> Result<Self> {
        let refuse = |why: &str| Error::input(format!("not a receipt: {}", printable(why, 200)));
        let text = str::from_utf8(bytes).map_err(|_| refuse("it is not UTF-8"))?;
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let malformed = |error: toml::de::Error| {
            let before = error.span().and_then(|span| text.get(..span.start));
            let line = before.unwrap_or("").split('\n').count();
            refuse(&format!("line {line}: {}", error.message()))
        };
        let Version { format } = toml::from_str(&text).map_err(malformed)?;
        if format != RECEIPT_FORMAT {
            return Err(Error::input(format!(
                "the format is `{}`, and this release reads receipts in `{RECEIPT_FORMAT}`",
                short(format)
            )));
        }
        let coverage: Coverage = toml::from_str(&text).map_err(malformed)?;
        let digest = &coverage.digest;
        if digest.len() != 64 || !digest.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            return Err(refuse("`digest` is not 64 hex digits"));
        }
        if coverage.counts.values().map(|&n| u64::from(n)).sum::<u64>()
            != u64::from(coverage.classes)
        {
            return Err(refuse("`counts` do not add up to `classes`"));
        }
        let shape = coverage.shape.parse::<Shape>();
        Ok(Self {
            shape: shape.map_err(|e| refuse(e.message()))?,
            height: coverage.height,
            text,
        })
    }
}
