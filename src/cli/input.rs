//! Reads the files that commands are given.

use crate::certificate::Certificate;
use crate::error::{Error, Result, shown};
use crate::solution::Solution;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use sumsq_check::{Policy, check_all};

/// One solution from a user's file.
pub struct Item {
    /// The file and the line, for messages.
    pub place: String,
    pub solution: Solution,
    /// The certificate that it stood in, unless it was pasted.
    pub certificate: Option<Certificate>,
}

/// Calls `each` on every solution of a file, of `-` or of a folder, in turn.
pub fn for_each_solution(path: &Path, mut each: impl FnMut(Item) -> Result) -> Result {
    for_each_certificate(path, |place, certificate| {
        let family =
            || Error::input("this is a family, and a solution in integers is needed").at(&place);
        let solution = certificate.solution().ok_or_else(family)?;
        each(Item {
            place,
            solution,
            certificate: Some(certificate),
        })
    })
}

/// Calls `each` on every certificate of a file or of `-`, with its place. Stops at one that the
/// checker refuses.
pub fn for_each_certificate(
    path: &Path,
    mut each: impl FnMut(String, Certificate) -> Result,
) -> Result {
    for verdict in check_all(open(path)?, &Policy::default()) {
        let place = format!("{}:{}", shown(path), verdict.line);
        let verified = verdict
            .outcome
            .map_err(|refusal| Error::from(refusal).at(&place))?;
        each(place, Certificate::new(verified))?;
    }
    Ok(())
}

fn open(path: &Path) -> Result<Box<dyn BufRead>> {
    if path == "-" {
        return Ok(Box::new(io::stdin().lock()));
    }
    Ok(Box::new(BufReader::new(
        File::open(path).map_err(Error::io(path))?,
    )))
}
