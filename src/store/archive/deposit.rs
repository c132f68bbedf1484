//! The things that an archive holds, and where each belongs. A path comes from content alone.

use crate::certificate::Certificate;
use crate::error::Result;
use crate::known::Receipt;
use crate::read::{Entry, Reader};
use crate::solution::Class;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

pub const SOLUTIONS: &str = "solutions";
pub const FAMILIES: &str = "families";
pub const RECEIPTS: &str = "receipts";

/// Something that an archive can hold: a certificate or a receipt.
#[derive(Clone, Debug)]
pub struct Deposit(pub(super) Content);

#[derive(Clone, Debug)]
pub(super) enum Content {
    Solution(Class, Certificate),
    Family(Certificate),
    Receipt(Receipt),
}

impl From<Certificate> for Deposit {
    fn from(certificate: Certificate) -> Self {
        Self(match certificate.solution() {
            Some(solution) => Content::Solution(solution.class(), certificate),
            None => Content::Family(certificate),
        })
    }
}

impl From<Receipt> for Deposit {
    fn from(receipt: Receipt) -> Self {
        Self(Content::Receipt(receipt))
    }
}

impl Deposit {
    /// Checks and gives all that is in a file of certificates, a receipt (`*.toml`), a folder of
    /// them, or `-`. A folder may hold other TOML files too, which are skipped.
    pub fn read_all(path: &Path) -> Result<Vec<Self>> {
        let (mut deposits, mut has_certificates) = (Vec::new(), false);
        for entry in WalkDir::new(path).follow_links(true).sort_by_file_name() {
            // Reading the certificates meets the same failure, and names it.
            let Ok(entry) = entry else {
                has_certificates = true;
                break;
            };
            let file = entry.path();
            match file.extension().and_then(|ending| ending.to_str()) {
                Some("json" | "jsonl") => has_certificates = true,
                Some(ending) if ending.eq_ignore_ascii_case("toml") && file.is_file() => {
                    let text = crate::store::files::read_text(file)?;
                    if file == path || Receipt::is_meant(&text) {
                        deposits.push(Receipt::parse(&text).map_err(|e| e.in_path(file))?.into());
                    }
                }
                _ => {}
            }
        }
        if deposits.is_empty() || has_certificates {
            Reader::of_certificates().read_path(path, |entry| {
                if let Entry::Item(item) = entry {
                    deposits.extend(item.certificate().cloned().map(Self::from));
                }
                Ok(())
            })?;
        }
        Ok(deposits)
    }

    pub(super) fn certificate(&self) -> Option<&Certificate> {
        match &self.0 {
            Content::Solution(_, it) | Content::Family(it) => Some(it),
            Content::Receipt(_) => None,
        }
    }

    /// Where it belongs, from the top of an archive.
    pub(super) fn home(&self) -> PathBuf {
        let name = |of: &Certificate| format!("{}.json", &of.verified().digest()[..16]);
        let steps = match &self.0 {
            Content::Solution(class, certificate) => {
                let shape = class.solution().shape().to_string();
                let folder = format!("{}-{}", height_label(class), class.id());
                vec![SOLUTIONS.into(), shape, folder, name(certificate)]
            }
            Content::Family(certificate) => {
                let shape = certificate.verified().shape().to_string();
                vec![FAMILIES.into(), shape, name(certificate)]
            }
            Content::Receipt(receipt) => vec![RECEIPTS.into(), receipt.file_name()],
        };
        steps.iter().collect()
    }

    /// Whether the two differ in their signatures at most.
    pub(super) fn is_copy_of(&self, other: &Self) -> bool {
        self.fixed_bytes() == other.fixed_bytes()
    }

    fn fixed_bytes(&self) -> &[u8] {
        match &self.0 {
            Content::Solution(_, it) | Content::Family(it) => it.verified().signed_bytes(),
            Content::Receipt(receipt) => receipt.text.as_bytes(),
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
