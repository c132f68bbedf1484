//! Where in which file something stands.

use std::{fmt, path::Path};
use sumsq_check::printable;

/// Where something stands, as far as that is known. `Display` gives `file:line:column`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The path, or the name that was given for a text.
    pub file: Option<String>,
    /// The line, from 1.
    pub line: Option<usize>,
    /// The character of that line, from 1.
    pub column: Option<usize>,
}

impl Place {
    pub(crate) fn new(file: Option<&str>, line: Option<usize>, column: Option<usize>) -> Self {
        let file = file.map(Into::into);
        Self { file, line, column }
    }
}

impl From<&Path> for Place {
    fn from(path: &Path) -> Self {
        Self::new(Some(&path.to_string_lossy()), None, None)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut separator = "line ";
        if let Some(file) = &self.file {
            f.write_str(&printable(file, 1000))?;
            separator = ":";
        }
        for number in [self.line, self.column].into_iter().flatten() {
            write!(f, "{}{number}", std::mem::replace(&mut separator, ":"))?;
        }
        Ok(())
    }
}
