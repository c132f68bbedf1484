//! Cuts a stream into certificates, holding only one at a time.
//!
//! The cut follows brackets and quotes only. A wrong cut cannot make anything valid, because
//! each piece must then parse as exactly one JSON object.

use crate::limits::{self, within};
use crate::refusal::{Refusal, Result, require};
use crate::{Policy, Verified};
use serde::de::IgnoredAny;
use std::io::{BufRead, Bytes};

/// The outcome for one certificate of a stream.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The line on which the certificate starts, from 1.
    pub line: u64,
    /// What was proved, or why nothing was.
    pub outcome: Result<Verified>,
}

/// Checks bytes that hold exactly one certificate.
pub fn check(bytes: &[u8], policy: &Policy) -> Result<Verified> {
    let mut verdicts = check_all(bytes, policy);
    let first = verdicts.next().expect("every stream has a verdict").outcome;
    require!(verdicts.next().is_none(), "more follows the certificate");
    first
}

/// Checks each certificate of a stream in turn. There is always at least one verdict: a stream
/// with no certificate is refused. A syntax error or an oversized certificate ends the stream.
pub fn check_all(input: impl BufRead, policy: &Policy) -> impl Iterator<Item = Verdict> {
    let mut cutter = Cutter {
        input: input.bytes(),
        piece: Vec::new(),
        line: 1,
        start_line: 1,
    };
    let (mut is_first, mut has_ended) = (true, false);
    std::iter::from_fn(move || {
        if has_ended {
            return None;
        }
        let cut = cutter.cut(is_first);
        if cut.is_ok() && cutter.piece.is_empty() && !is_first {
            return None;
        }
        let (piece, is_cut) = (&cutter.piece, cut.is_ok());
        let outcome = cut.and_then(|()| {
            require!(!piece.is_empty(), "no certificate found");
            Verified::judge(piece, policy)
        });
        let is_json = || serde_json::from_slice::<IgnoredAny>(piece).is_ok();
        has_ended = outcome.is_err() && !(is_cut && is_json());
        is_first = false;
        let line = cutter.start_line;
        Some(Verdict { line, outcome })
    })
}

struct Cutter<R> {
    input: Bytes<R>,
    piece: Vec<u8>,
    line: u64,
    start_line: u64,
}

impl<R: BufRead> Cutter<R> {
    /// Reads the next JSON value into `piece`, which stays empty at the end of the stream.
    fn cut(&mut self, is_first: bool) -> Result {
        self.piece.clear();
        let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
        for (count, byte) in (1..).zip(&mut self.input) {
            let byte = byte.map_err(|e| Refusal::new(format!("cannot read: {e}")))?;
            within(count, limits::BYTES, "bytes (16 MiB) in a certificate")?;
            self.line += u64::from(byte == b'\n');
            if self.piece.is_empty() {
                self.start_line = self.line;
                if b" \t\r\n".contains(&byte) {
                    continue;
                }
            }
            self.piece.push(byte);
            match byte {
                // A line cannot end inside a string, and ends any value that has no brackets.
                b'\n' if in_string || depth == 0 => break,
                _ if escaped => escaped = false,
                b'"' => in_string = !in_string,
                _ if in_string => escaped = byte == b'\\',
                b'{' | b'[' => {
                    depth += 1;
                    within(depth, limits::NESTING, "levels of nesting")?;
                }
                b'}' | b']' if depth <= 1 => break,
                b'}' | b']' => depth -= 1,
                _ if is_first && count == 3 && self.piece == BYTE_ORDER_MARK => self.piece.clear(),
                _ => {}
            }
        }
        Ok(())
    }
}

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
