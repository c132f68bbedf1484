//! The one error type: what is wrong as data, where it is, and the words for it.

use crate::algebra::expression::{Cause, Flaw, constant};
use crate::algebra::fraction::Fraction;
use crate::control::Cancelled;
use crate::limit::Limit;
use crate::wording::short;
use num_bigint::BigInt;
use serde::{Serialize, Serializer};
use serde_json::json;
use std::{fmt, io, path::Path, str::FromStr};
use sumsq_check::{Refusal, printable};

/// A result whose error is an [`Error`], unless another is named.
pub type Result<T = (), E = Error> = std::result::Result<T, E>;

/// What went wrong. `Display` names the cause and the place, in words that are safe to print.
///
/// ```
/// use sumsq::{ErrorKind, Fault};
///
/// let error = sumsq::read("\nA = {4, 196, 484}, B = {0, 192, 672}").unwrap_err();
/// assert_eq!((error.kind(), error.place().line), (ErrorKind::Refuted, Some(2)));
/// let Fault::NotASolution { failing, suspects, .. } = error.fault() else { panic!() };
/// assert_eq!(failing[0].value, 388.into());
/// assert_eq!(suspects[0].would_fit, Some(169.into()));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    fault: Fault,
    place: Place,
    message: String,
    os_error: Option<i32>,
}

/// The broad kinds of [`Error`]. The command exits with 1 for `Refuted`, and otherwise with 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input was understood, and what it claims is false.
    Refuted,
    /// The input or the request cannot be used.
    Input,
    /// The work or its result would exceed a limit.
    Limit,
    /// Reading or writing failed.
    Io,
    /// The work was cancelled through its [`Control`](crate::Control).
    Cancelled,
}

/// The cause of an [`Error`], with the terms at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// Some sums are not squares, or some cells of a table are not the sums of two sets.
    #[non_exhaustive]
    NotASolution {
        /// The members of A, and those of B. For a table, they are those that most cells agree with.
        sets: [Vec<Fraction>; 2],
        /// Each such sum, row by row. There is at least one.
        failing: Vec<FailingSum>,
        /// The numbers that may be mistyped. Only the reader of pasted text looks for them.
        suspects: Vec<Suspect>,
    },
    /// A set has one member twice.
    #[non_exhaustive]
    Repeated {
        /// The set.
        set: Side,
        /// The two places in it, from 0.
        indices: [usize; 2],
        /// The member, which may be a number or a polynomial.
        member: String,
    },
    /// These values of a generator's parameters give no solution, though others may.
    Degenerate(String),
    /// The checker refuses a certificate, for another reason than a limit.
    Refused(Refusal),
    /// Some other claim is false, such as an identity, or that an archive is sound.
    False(String),
    /// A limit would be exceeded.
    Limit(Limit),
    /// The input or the request cannot be used, for this reason.
    Input(String),
    /// Reading or writing failed, with this message from the system.
    Io(io::ErrorKind, String),
    /// The work was cancelled.
    Cancelled,
}

/// One of the two sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display, strum::EnumString)]
#[strum(ascii_case_insensitive)]
pub enum Side {
    /// The set A, which gives the rows.
    A,
    /// The set B, which gives the columns.
    B,
}

impl Side {
    /// B for A, and A for B.
    pub fn other(self) -> Self {
        if self == Self::A { Self::B } else { Self::A }
    }
}

/// A sum that keeps two sets from being a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FailingSum {
    /// Its member of A, from 0.
    pub row: usize,
    /// Its member of B, from 0.
    pub column: usize,
    /// The sum.
    pub value: Fraction,
}

/// A number that may be mistyped: a member of A, a member of B, or a cell of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suspect {
    /// Its row from 0, or `None` for a member of B.
    pub row: Option<usize>,
    /// Its column from 0, or `None` for a member of A.
    pub column: Option<usize>,
    /// The number as it was written.
    pub written: Fraction,
    /// A number that would fit in its place, if one was found.
    pub would_fit: Option<Fraction>,
}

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

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NotASolution { failing, .. } => failing.iter().take(1).try_for_each(|sum| {
                let (i, j, value) = (sum.row + 1, sum.column + 1, short(&sum.value));
                write!(f, "a{i} + b{j} = {value} is not a square")
            }),
            Self::Repeated {
                set,
                indices: [i, j],
                member,
            } => {
                let (set, member) = (set.to_string().to_lowercase(), short(member));
                write!(
                    f,
                    "{set}{} and {set}{} coincide: both are {member}",
                    i + 1,
                    j + 1
                )
            }
            Self::Refused(refusal) if refusal.rule().is_some() => refusal.fmt(f),
            Self::Refused(refusal) => f.write_str(refusal.message()),
            Self::Limit(limit) => write!(f, "past {limit}"),
            Self::Cancelled => f.write_str("cancelled"),
            Self::Degenerate(why) | Self::False(why) | Self::Input(why) | Self::Io(_, why) => {
                f.write_str(why)
            }
        }
    }
}

impl Error {
    /// The broad kind.
    pub fn kind(&self) -> ErrorKind {
        use Fault::*;
        match self.fault() {
            Refused(refusal) if refusal.rule().is_none() => ErrorKind::Input,
            NotASolution { .. } | Repeated { .. } | Degenerate(_) | Refused(_) | False(_) => {
                ErrorKind::Refuted
            }
            Limit(_) => ErrorKind::Limit,
            Input(_) => ErrorKind::Input,
            Io(..) => ErrorKind::Io,
            Cancelled => ErrorKind::Cancelled,
        }
    }

    /// The cause, with the terms at fault.
    pub fn fault(&self) -> &Fault {
        &self.0.fault
    }

    /// Where the fault is.
    pub fn place(&self) -> &Place {
        &self.0.place
    }

    /// The system's number for a failure to read or write, such as `errno` on Unix.
    pub fn os_error(&self) -> Option<i32> {
        self.0.os_error
    }

    /// Says where the fault is. What the error already knows of its place is kept.
    pub fn at(mut self, place: &Place) -> Self {
        let own = &mut self.0.place;
        if own.file.is_some() || *place == Place::default() {
            return self;
        }
        own.file = place.file.clone();
        if own.line.is_none() {
            (own.line, own.column) = (place.line, place.column);
        } else if own.file.is_none() {
            return self;
        }
        self.during(place)
    }

    pub(crate) fn refuted(why: impl Into<String>) -> Self {
        Fault::False(why.into()).into()
    }

    pub(crate) fn input(why: impl Into<String>) -> Self {
        Fault::Input(why.into()).into()
    }

    pub(crate) fn in_file(self, file: &str) -> Self {
        self.at(&Place::new(Some(file), None, None))
    }

    pub(crate) fn on_line(self, line: usize) -> Self {
        self.at(&Place::new(None, Some(line), None))
    }

    /// Opens the message with what was being done.
    pub(crate) fn during(self, what: impl fmt::Display) -> Self {
        let message = format!("{what}: {self}");
        self.worded(message)
    }

    /// Gives a fuller account of the same fault.
    pub(crate) fn worded(mut self, message: String) -> Self {
        self.0.message = message;
        self
    }

    /// The same words and place, for a fault that is no verdict on what the user asked about.
    pub(crate) fn into_input(mut self) -> Self {
        if self.kind() == ErrorKind::Refuted {
            self.0.fault = Fault::Input(self.fault().to_string());
        }
        self
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        let (place, message) = (Place::default(), fault.to_string());
        Self(Box::new(Details {
            fault,
            place,
            message,
            os_error: None,
        }))
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        match refusal.limit() {
            Some((most, counts)) => {
                Self::from(Limit::new(most, counts)).worded(refusal.message().into())
            }
            None => Fault::Refused(refusal).into(),
        }
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Fault::Limit(limit).into()
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let mut made = Self::from(Fault::Io(error.kind(), error.to_string()));
        made.0.os_error = error.raw_os_error();
        made
    }
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Fault::Cancelled.into()
    }
}

impl From<Flaw> for Error {
    fn from(flaw: Flaw) -> Self {
        match flaw.cause {
            Cause::Limit(limit) => limit.into(),
            _ => Self::input(flaw.to_string()),
        }
    }
}

impl From<Cause> for Error {
    fn from(cause: Cause) -> Self {
        Flaw { offset: 0, cause }.into()
    }
}

/// Reads a number or arithmetic, such as `-3/2` or `282^2 - 18^2`.
impl FromStr for Fraction {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(constant(text)?)
    }
}

impl Fraction {
    /// Reads a number or arithmetic as `parse` does, and fails unless it is an integer that fits.
    pub fn whole<T: TryFrom<BigInt>>(text: &str) -> Result<T> {
        let integer = text.parse::<Self>()?.as_integer().cloned();
        let integer = integer.ok_or_else(|| Error::input("an integer is needed"))?;
        T::try_from(integer).map_err(|_| Error::input("this integer is out of range"))
    }
}

/// The fields are `place`, `file`, `line`, `kind`, `error` with the message, and for a typo
/// `suspects`. Numbers of any length are strings.
impl Serialize for Error {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let suspects = match self.fault() {
            Fault::NotASolution { suspects, .. } => &suspects[..],
            _ => &[],
        };
        let suspect = |it: &Suspect| json!({"written": it.written.to_string(), "would_fit": it.would_fit.as_ref().map(Fraction::to_string)});
        let (place, kind) = (self.place(), format!("{:?}", self.kind()).to_lowercase());
        let suspects = Vec::from_iter(suspects.iter().map(suspect));
        json!({"error": self.to_string(), "kind": kind, "place": place.to_string(), "file": place.file, "line": place.line, "suspects": suspects}).serialize(to)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}
