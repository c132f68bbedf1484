//! Why a certificate is not accepted, in words that are safe to print.

use std::fmt;

/// Why a certificate is not accepted. Its message is safe to print on a terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    rule: Option<&'static str>,
    limit: Option<(usize, &'static str)>,
    message: String,
}

pub(crate) type Result<T = ()> = std::result::Result<T, Refusal>;

impl Refusal {
    /// A refusal starts as "not judged". Only [`rule`] makes it a failure of a rule.
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            rule: None,
            limit: None,
            message: message.into(),
        }
    }

    pub(crate) fn past_limit(most: usize, what: &'static str) -> Self {
        let limit = Some((most, what));
        let refusal = Self::new(format!("past the limit of {most} {what}"));
        Self { limit, ..refusal }
    }

    /// If a limit kept the certificate from being judged: the most that it allows, and of what.
    pub fn limit(&self) -> Option<(usize, &'static str)> {
        self.limit
    }

    /// The name of the rule that fails, or `None` when the certificate was not judged.
    pub fn rule(&self) -> Option<&str> {
        self.rule
    }

    /// The cause and the place.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.rule {
            Some(rule) => write!(f, "invalid: rule `{rule}` fails: {}", self.message),
            None => write!(f, "not judged: {}", self.message),
        }
    }
}

impl std::error::Error for Refusal {}

/// Makes a refusal a failure of the rule with this name.
pub(crate) fn rule<T>(name: &'static str, outcome: Result<T>) -> Result<T> {
    let rule = Some(name);
    outcome.map_err(|refusal| Refusal { rule, ..refusal })
}

/// Adds the place of the fault to a refusal.
pub(crate) fn at<T>(outcome: Result<T>, place: fmt::Arguments) -> Result<T> {
    outcome.map_err(|mut refusal| {
        refusal.message += &format!(", at {place}");
        refusal
    })
}

/// Refuses the certificate, with a formatted message, unless the condition holds.
macro_rules! require {
    ($holds:expr, $($message:tt)+) => {
        if !$holds {
            return Err($crate::Refusal::new(format!($($message)+)));
        }
    };
}

pub(crate) use require;

/// Escapes the characters that control a terminal, end a line or change the direction of writing.
/// Keeps only the two ends of a text of more than `most` characters.
pub fn printable(text: &str, most: usize) -> String {
    let escape = |c: char| match c {
        '\u{61c}' | '\u{200e}' | '\u{200f}' => c.escape_unicode().to_string(),
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => c.escape_unicode().to_string(),
        _ if c.is_control() => c.escape_debug().to_string(),
        _ => c.to_string(),
    };
    let length = text.chars().count();
    if length <= most {
        return text.chars().map(escape).collect();
    }
    let head: String = text.chars().take(most / 2).map(escape).collect();
    let tail: String = text.chars().skip(length - most / 2).map(escape).collect();
    format!("{head}...{tail} ({length} characters)")
}

/// A value or a name from a file, as messages show it.
pub(crate) fn short(value: impl fmt::Display) -> String {
    printable(&value.to_string(), 80)
}
