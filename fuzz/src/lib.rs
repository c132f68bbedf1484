//! What the fuzz targets share: an oracle, and ways to make certificates worth judging.

pub mod alter;
pub mod curves;
pub mod oracle;
pub mod sshsig;

use oracle::Outcome;
use serde_json::Value;
use sumsq_check::{Policy, Refusal, check};

/// Fuzzer input, spent one byte for each choice. When it runs out, every choice is 0.
pub struct Choices<'a>(pub &'a [u8]);

impl Choices<'_> {
    /// The next byte.
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    /// A number below `bound`, or 0.
    pub fn below(&mut self, bound: usize) -> usize {
        usize::from(self.byte()) % bound.max(1)
    }
}

/// Panics unless the checker and the oracle agree on these bytes. Returns whether they are valid.
pub fn compare(bytes: &[u8]) -> bool {
    let verdict = check(bytes, &Policy::default());
    let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let json = serde_json::from_slice::<Value>(text).ok();
    // `Value` forgets a repeated key, and then has fewer quotes than the text.
    let json = json.filter(|json| quotes(json.to_string().as_bytes()) == quotes(text));
    let expected = json.as_ref().map_or(Outcome::Malformed, oracle::judge);
    let is_signed = json.as_ref().is_some_and(|j| j.get("signatures").is_some());
    let agrees = match (&verdict, expected) {
        (Ok(valid), Outcome::Valid | Outcome::TooLarge) => json.is_some_and(|json| {
            valid.sets().is_infinite() == oracle::is_infinite(&json)
                && valid.signed_bytes() == signed_bytes(json)
        }),
        (Ok(_), _) => false,
        (Err(refusal), _) if safe_message(refusal).contains("past the limit") => true,
        (Err(refusal), Outcome::Fails(rule)) => refusal.rule() == Some(rule),
        (Err(refusal), Outcome::Malformed) => refusal.rule().is_none(),
        (Err(refusal), Outcome::Valid) => is_signed && refusal.to_string().contains("signature"),
        (Err(_), Outcome::TooLarge) => true,
    };
    assert!(agrees, "the oracle says {expected:?}, not {verdict:?}");
    verdict.is_ok()
}

/// The message of a refusal, which must be short and safe to print.
pub fn safe_message(refusal: &Refusal) -> &str {
    let message = refusal.message();
    assert!(!message.contains(char::is_control), "{message:?}");
    assert!(message.len() < 10_000, "{message:?}");
    message
}

/// `Value` sorts its keys.
fn signed_bytes(mut json: Value) -> Vec<u8> {
    json.as_object_mut().unwrap().remove("signatures");
    json.to_string().into_bytes()
}

/// Counts the quotes that open or close a string.
fn quotes(text: &[u8]) -> usize {
    let (mut count, mut bytes) = (0, text.iter());
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'"' => count += 1,
            _ => {}
        }
    }
    count
}
