//! The one error type, which knows the exit code that it calls for.

use std::{fmt, io, path::Path};
use sumsq_check::{Refusal, printable};

/// What went wrong, naming the cause and the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: Kind,
    message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The mathematics says no: exit 1.
    No,
    /// Bad usage or input, or a limit passed: exit 2.
    Input,
    /// The reader of standard output has gone, which ends the command quietly.
    ClosedPipe,
}

pub(crate) type Result<T = ()> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn no(message: impl Into<String>) -> Self {
        Self {
            kind: Kind::No,
            message: message.into(),
        }
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self {
            kind: Kind::Input,
            message: message.into(),
        }
    }

    /// For `map_err`: a failure to read or write this path.
    pub(crate) fn io(path: &Path) -> impl Fn(io::Error) -> Self {
        move |error| Self {
            kind: if error.kind() == io::ErrorKind::BrokenPipe {
                Kind::ClosedPipe
            } else {
                Kind::Input
            },
            message: format!("{}: {error}", shown(path)),
        }
    }

    /// For `map_err`: a failure at some path under this folder.
    pub(crate) fn walking(root: &Path) -> impl Fn(walkdir::Error) -> Self {
        move |error| {
            let path = error.path().unwrap_or(root).to_owned();
            Self::io(&path)(error.into())
        }
    }

    /// Puts a place, such as a file and a line, before the message.
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        self.message = format!("{place}: {}", self.message);
        self
    }

    pub(crate) fn kind(&self) -> Kind {
        self.kind
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        match refusal.rule() {
            Some(_) => Self::no(refusal.to_string()),
            None => Self::input(refusal.message()),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// A number or a user's text as messages show it: escaped for a terminal, and shortened.
pub(crate) fn short(value: impl fmt::Display) -> String {
    printable(&value.to_string(), 80)
}

/// A path as messages show it.
pub(crate) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy(), 1000)
}
