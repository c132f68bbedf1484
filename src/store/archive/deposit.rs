//! The things that an archive holds, and where each belongs. A path comes from content alone.

use crate::certificate::Certificate;
use crate::known::Receipt;
use crate::solution::{Class, ClassId};
use std::path::PathBuf;

pub const SOLUTIONS: &str = "solutions";
pub const FAMILIES: &str = "families";
pub const RECEIPTS: &str = "receipts";

/// Something that an archive can hold: a certificate or a receipt.
#[derive(Clone, Debug)]
pub(super) enum Deposit {
    Solution(Class, Certificate),
    Family(Certificate),
    Receipt(Receipt),
}

impl From<Certificate> for Deposit {
    fn from(certificate: Certificate) -> Self {
        match certificate.solution() {
            Some(solution) => Self::Solution(solution.class(), certificate),
            None => Self::Family(certificate),
        }
    }
}

impl Deposit {
    pub(super) fn class(&self) -> Option<ClassId> {
        match self {
            Self::Solution(class, _) => Some(class.id()),
            _ => None,
        }
    }

    pub(super) fn certificate(&self) -> Option<&Certificate> {
        match self {
            Self::Solution(_, it) | Self::Family(it) => Some(it),
            Self::Receipt(_) => None,
        }
    }

    /// Where it belongs, from the top of an archive.
    pub(super) fn home(&self) -> PathBuf {
        let name = |of: &Certificate| format!("{}.json", &of.verified().digest()[..16]);
        let steps = match self {
            Self::Solution(class, certificate) => {
                let shape = class.solution().shape().to_string();
                let folder = format!("{}-{}", height_label(class), class.id());
                vec![SOLUTIONS.into(), shape, folder, name(certificate)]
            }
            Self::Family(certificate) => {
                let shape = certificate.verified().shape().to_string();
                vec![FAMILIES.into(), shape, name(certificate)]
            }
            Self::Receipt(receipt) => vec![RECEIPTS.into(), receipt.file_name()],
        };
        steps.iter().collect()
    }

    /// Whether the two differ in their signatures at most.
    pub(super) fn is_copy_of(&self, other: &Self) -> bool {
        self.fixed_bytes() == other.fixed_bytes()
    }

    pub(super) fn fixed_bytes(&self) -> &[u8] {
        match self {
            Self::Solution(_, it) | Self::Family(it) => it.verified().signed_bytes(),
            Self::Receipt(receipt) => receipt.text.as_bytes(),
        }
    }

    /// Each signature, after the fingerprint of its key.
    pub(super) fn signatures(&self) -> impl Iterator<Item = (String, &str)> {
        let certificate = self.certificate().into_iter();
        certificate.flat_map(|it| it.verified().signatures())
    }
}

/// The height, or `65digits` for one of over 20 digits.
fn height_label(class: &Class) -> String {
    let height = class.solution().height().to_string();
    match height.len() {
        ..=20 => height,
        digits => format!("{digits}digits"),
    }
}
