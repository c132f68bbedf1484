//! The one error type: a fault, where it is, and what was being done.

mod fault;
mod place;
mod setting;
mod words;

pub use fault::{FailingSum, Fault, Side, Suspect};
pub use place::Place;
pub use setting::Setting;

use crate::algebra::expression::{Cause, Flaw};
use crate::algebra::fraction::Fraction;
use crate::control::Cancelled;
use crate::limit::Limit;
use serde::{Serialize, Serializer};
use serde_json::json;
use std::{fmt, io};
use sumsq_check::{Refusal, Shape};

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
    /// What the message has before the words for the fault, and after them.
    around: [String; 2],
    /// A fuller account, in place of those words.
    account: Option<String>,
    /// A value of a setting with which the input is a solution of this shape.
    advice: Option<(Setting, &'static str, Shape)>,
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

impl Error {
    /// The broad kind.
    pub fn kind(&self) -> ErrorKind {
        use Fault::*;
        match self.fault() {
            Refused(refusal) if refusal.rule().is_none() => ErrorKind::Input,
            NotASolution { .. } | Repeated { .. } | Degenerate(_) | Refused(_) => {
                ErrorKind::Refuted
            }
            NotAnIdentity(..) | False(_) => ErrorKind::Refuted,
            Limit(_) => ErrorKind::Limit,
            Io(..) => ErrorKind::Io,
            Cancelled => ErrorKind::Cancelled,
            _ => ErrorKind::Input,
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

    /// The words of `Display`, with each setting written as `naming` has it. That gets the setting,
    /// and its value if the message gives one.
    pub fn message(&self, naming: fn(Setting, Option<&str>) -> String) -> String {
        let Details {
            fault,
            around: [before, after],
            account,
            ..
        } = &*self.0;
        let words = account.clone().unwrap_or_else(|| fault.words(naming));
        let advice = self
            .0
            .advice
            .map_or(String::new(), |(setting, value, shape)| {
                let (setting, shape) = (naming(setting, Some(value)), shape.with_article());
                format!(
                    "\n  with `{}` it is {shape} solution",
                    setting.trim_matches('`')
                )
            });
        format!("{before}{words}{after}{advice}")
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
    pub(crate) fn during(mut self, what: impl fmt::Display) -> Self {
        self.0.around[0].insert_str(0, &format!("{what}: "));
        self
    }

    /// Ends the message with more text, such as advice.
    pub(crate) fn followed_by(mut self, text: &str) -> Self {
        self.0.around[1] += text;
        self
    }

    /// Says in which form a text was read.
    pub(crate) fn read_as(mut self, form: &'static str) -> Self {
        if let Fault::NotASolution { read_as, .. } = &mut self.0.fault {
            *read_as = Some(form);
        }
        self.followed_by(&format!("\n  the text was read as {form}"))
    }

    pub(crate) fn advising(mut self, setting: Setting, value: &'static str, shape: Shape) -> Self {
        self.0.advice = Some((setting, value, shape));
        self
    }

    /// Gives a fuller account of the same fault.
    pub(crate) fn worded(mut self, message: String) -> Self {
        (self.0.around, self.0.account) = (Default::default(), Some(message));
        self
    }

    /// The same words and place, for a fault that is no verdict on what the user asked about.
    #[cfg(feature = "native")]
    pub(crate) fn into_input(mut self) -> Self {
        if self.kind() == ErrorKind::Refuted {
            self.0.fault = Fault::Input(self.fault().to_string());
        }
        self
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        let (place, around, account, advice, os_error) = Default::default();
        Self(Box::new(Details {
            fault,
            place,
            around,
            account,
            advice,
            os_error,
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
        f.write_str(&self.message(setting::as_field))
    }
}

impl std::error::Error for Error {}
