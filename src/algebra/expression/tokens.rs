//! From text to tokens: every spelling of a number, a name, an operator or a space.

use super::Flaw;
use super::numeral::Numeral;
use crate::limit::Limit;
use crate::wording::short;
use num_bigint::BigInt;
use std::collections::HashMap;
use sumsq_check::limits::NAME_LENGTH;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// Digits, times ten to this power.
    Number(BigInt, i64),
    Name(usize),
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    /// LaTeX's `\frac`.
    Frac,
    /// Both hold the closing bracket.
    Open(char),
    Close(char),
}

use Token::{Caret, Close, Frac, Minus, Number, Open, Over, Plus, Times};

/// Where one spelling starts another, the longer comes first.
#[rustfmt::skip]
const SYMBOLS: &[(&str, Token)] = &[
    ("+", Plus), ("-", Minus), ("\u{2212}", Minus), ("\u{2013}", Minus), ("**", Caret), ("^", Caret),
    ("*", Times), ("×", Times), ("·", Times), ("\u{22c5}", Times), ("\u{2217}", Times),
    ("\\times", Times), ("\\cdot", Times), ("/", Over), ("÷", Over), ("\\div", Over),
    ("\\frac", Frac), ("\\dfrac", Frac), ("\\tfrac", Frac),
    ("(", Open(')')), ("[", Open(']')), ("{", Open('}')), ("\\{", Open('}')),
    (")", Close(')')), ("]", Close(']')), ("}", Close('}')), ("\\}", Close('}')),
];

#[rustfmt::skip]
const SPACES: &[&str] = &[
    "\\quad", "\\qquad", "\\,", "\\;", "\\:", "\\!", "\\ ", "~", "$", "\\left", "\\right",
    "\\big", "\\bigl", "\\bigr", "\\Big", "\\Bigl", "\\Bigr", "\\bigg", "\\biggl", "\\biggr",
    "\\Bigg", "\\Biggl", "\\Biggr", "\\displaystyle", "\\nonumber", "\\notag",
];

/// These lay out a long formula. Between plain numbers they would part the cells of a table.
const LINE_BREAKS: &[&str] = &["&", "\\\\", "\\\n", "\\\r\n"];

/// What is left of a LaTeX command when a quoted string took its first letter for an escape.
const EATEN: &[(&str, &str, &str)] = &[
    ("\times", "\\times", "a tab"),
    ("\tfrac", "\\tfrac", "a tab"),
    ("\u{c}rac", "\\frac", "a form feed"),
    ("\right", "\\right", "a carriage return"),
    ("\u{8}ig", "\\big", "a backspace"),
];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// Each token, after its offset.
pub fn read(text: &str, names: &[String]) -> Result<Vec<(usize, Token)>, Flaw> {
    let mut reader = Reader {
        text,
        at: 0,
        names,
        indices: names.iter().map(String::as_str).zip(0..).collect(),
        tokens: Vec::new(),
    };
    while let Some(c) = reader.rest().chars().next() {
        reader.token(c)?;
    }
    Ok(reader.tokens)
}

/// The length of the arithmetic that starts a text, where that is one item of a list, and how far
/// the text was read to find that. It stops once that is more than `most`.
pub fn arithmetic_length(text: &str, most: usize) -> (usize, usize) {
    const NESTING: usize = 24;
    let (indices, tokens) = Default::default();
    let mut reader = Reader {
        text,
        at: 0,
        names: &[],
        indices,
        tokens,
    };
    let (mut length, mut open, mut last) = (0, Vec::new(), None);
    while length < most && reader.at < 2 * most {
        let start = reader.at;
        while reader.take_any(&[" ", "\u{2009}", "\u{202f}"]) {}
        let (is_spaced, mut rest) = (reader.at > start, reader.rest());
        let has_operand = matches!(last, Some(Number(..) | Close(_)));
        let raised = rest.trim_start_matches(|c| c == '⁻' || SUPERSCRIPTS.contains(c));
        let token = if has_operand && raised.len() < rest.len() {
            reader.at = text.len() - raised.len();
            Close(')')
        } else if !has_operand && Numeral::take(&mut rest, true).is_some() {
            reader.at = text.len() - rest.len();
            Number(BigInt::ZERO, 0)
        } else {
            let Some((symbol, token)) = SYMBOLS.iter().find(|(symbol, _)| reader.take(symbol))
            else {
                break;
            };
            // In `5 -3` the sign starts another item, and in `**5** **3**` the stars are Markdown.
            let is_lopsided = open.is_empty() && is_spaced != reader.rest().starts_with(' ');
            let fits = match *token {
                Open(')') => !has_operand || !is_spaced,
                Open(_) => {
                    *symbol == "{" && last.is_some() && (!has_operand || last == Some(Close('}')))
                }
                Close(closer) => has_operand && open.pop() == Some(closer),
                Plus | Minus => !(has_operand && is_lopsided && is_spaced),
                Frac => !has_operand,
                _ => has_operand && !(is_lopsided && symbol.starts_with('*')),
            };
            if !fits || open.len() == NESTING {
                break;
            }
            open.extend(if let Open(closer) = *token {
                Some(closer)
            } else {
                None
            });
            token.clone()
        };
        if open.is_empty() && matches!(token, Number(..) | Close(_)) {
            length = reader.at;
        }
        last = Some(token);
    }
    (length, reader.at)
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    names: &'a [String],
    indices: HashMap<&'a str, usize>,
    tokens: Vec<(usize, Token)>,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Skips this spelling, unless it is only the start of a longer LaTeX command.
    fn take(&mut self, spelling: &str) -> bool {
        let is_letter = |c: char| c.is_ascii_alphabetic();
        let after = self.rest().strip_prefix(spelling);
        let is_there =
            after.is_some_and(|s| !(spelling.ends_with(is_letter) && s.starts_with(is_letter)));
        self.at += if is_there { spelling.len() } else { 0 };
        is_there
    }

    fn take_any(&mut self, spellings: &[&str]) -> bool {
        spellings.iter().any(|spelling| self.take(spelling))
    }

    /// Skips one of these ten digits, and gives it in ASCII.
    fn take_digit(&mut self, digits: &str) -> Option<char> {
        let mut pairs = digits.chars().zip('0'..);
        let (written, digit) = pairs.find(|(written, _)| self.rest().starts_with(*written))?;
        self.at += written.len_utf8();
        Some(digit)
    }

    fn token(&mut self, c: char) -> Result<(), Flaw> {
        let (start, rest) = (self.at, self.rest());
        if let Some((_, command, what)) = EATEN.iter().find(|(left, ..)| rest.starts_with(left)) {
            let escape = &command[..2];
            let advice = "in TOML, put LaTeX between ''' and '''";
            let message = format!("the `{escape}` of `{command}` has become {what}; {advice}");
            return Err(Flaw::new(start, message));
        }
        let mut after = rest;
        let has_e = || self.names.iter().any(|name| name.starts_with(['e', 'E']));
        if let Some(numeral) = Numeral::take(&mut after, c.is_ascii_digit() && !has_e() || c == '.')
        {
            self.at = self.text.len() - after.len();
            return self.push_numeral(start, numeral);
        }
        if c.is_ascii_alphabetic() {
            return self.word();
        }
        if c == '⁻' || SUPERSCRIPTS.contains(c) {
            self.tokens.push((start, Caret));
            if self.take("⁻") {
                self.tokens.push((start, Minus));
            }
            let digits: String = std::iter::from_fn(|| self.take_digit(SUPERSCRIPTS)).collect();
            return self.push_number(start, &digits, 0);
        }
        if c.is_whitespace() || c == '\u{200b}' {
            self.at += c.len_utf8();
        } else if let Some((_, token)) = SYMBOLS.iter().find(|(symbol, _)| self.take(symbol)) {
            self.tokens.push((start, token.clone()));
        } else if !(self.take_any(SPACES) || !self.names.is_empty() && self.take_any(LINE_BREAKS)) {
            return self.other(c);
        }
        Ok(())
    }

    fn other(&mut self, c: char) -> Result<(), Flaw> {
        let after = &self.rest()[c.len_utf8()..];
        let command = after.split(|c: char| !c.is_ascii_alphabetic()).next();
        let command = command.unwrap_or_default();
        let is_stem = |name: &String| name.trim_end_matches(char::is_numeric) == command;
        let message = match c {
            // `\alpha` is the name `alpha`.
            '\\' if self.names.iter().any(is_stem) => {
                self.at += 1;
                return self.word();
            }
            '\\' => format!("unknown LaTeX command `\\{}`", short(command)),

            _ => format!("unexpected `{}`", short(c)),
        };
        Err(Flaw::new(self.at, message))
    }

    fn push_numeral(&mut self, start: usize, numeral: Numeral) -> Result<(), Flaw> {
        if numeral.is_ambiguous() {
            let why =
                "the point may start decimals or group thousands; write an integer or a fraction";
            return Err(Flaw::new(start, why));
        }
        let Numeral {
            whole,
            decimals,
            exponent,
        } = numeral;
        let digits = whole.replace(|c: char| !c.is_ascii_digit(), "") + decimals;
        let exponent = exponent.map_or(0, |it| it.parse().unwrap_or(i32::MAX));
        self.push_number(start, &digits, i64::from(exponent) - decimals.len() as i64)
    }

    fn push_number(&mut self, start: usize, digits: &str, tens: i64) -> Result<(), Flaw> {
        Limit::DIGITS
            .allows(digits.len())
            .map_err(|limit| Flaw::of(start, limit))?;
        let n = digits.parse();
        let n = n.map_err(|_| Flaw::new(start, "expected digits"))?;
        self.tokens.push((start, Number(n, tens)));
        Ok(())
    }

    /// Letters, digits and subscripts, such as `mu_1u_2`, as one name or several.
    fn word(&mut self) -> Result<(), Flaw> {
        let start = self.at;
        let (word, offsets) = self.letters();
        let follows_digit = self.text[..start].ends_with(|c: char| c.is_ascii_digit());
        if let Some(&index) = self.indices.get(&*word).filter(|_| !follows_digit) {
            self.tokens.push((start, Token::Name(index)));
            return Ok(());
        }
        // For each tail of the word: its readings, up to two, and where a first name ends.
        let mut tails = vec![(0, 0); word.len()];
        tails.push((1, 0));
        for i in (0..word.len()).rev().filter(|&i| offsets[i].is_some()) {
            for end in i + 1..=word.len().min(i + NAME_LENGTH) {
                if tails[end].0 > 0 && self.indices.contains_key(&word[i..end]) {
                    tails[i] = (2.min(tails[i].0 + tails[end].0), end);
                }
            }
        }
        if tails[0].0 != 1 {
            let written = short(&self.text[start..self.at]);
            let names = self.names.join(", ");
            let message = match tails[0].0 {
                0 if names.is_empty() => format!("`{written}` is not a number"),
                0 => format!("unknown name `{written}`; the names here are {names}"),
                _ => format!("`{written}` has more than one reading; write each product with `*`"),
            };
            return Err(Flaw::new(start, message));
        }
        let mut i = 0;
        while let Some(&Some(offset)) = offsets.get(i) {
            let end = tails[i].1;
            let name = Token::Name(self.indices[&word[i..end]]);
            self.tokens.push((offset, name));
            i = end;
        }
        Ok(())
    }

    /// A word without its subscript marks, and the offset of each letter that may start a name.
    fn letters(&mut self) -> (String, Vec<Option<usize>>) {
        let (mut word, mut offsets) = (String::new(), Vec::new());
        let run = |text: &str| text.bytes().take_while(u8::is_ascii_alphanumeric).count();
        loop {
            let rest = self.rest();
            if rest.starts_with(|c: char| c.is_ascii_alphanumeric()) {
                word += &rest[..1];
                offsets.push(Some(self.at));
                self.at += 1;
            } else if let Some(digit) = self.take_digit(SUBSCRIPTS) {
                word.push(digit);
            } else if let Some(lower) = rest.strip_prefix('_').map(str::trim_start) {
                let braced = lower.strip_prefix('{').map(|s| s.split_at(run(s)));
                let (subscript, after) = match braced {
                    Some((inside, after)) if after.starts_with('}') => (inside, &after[1..]),
                    _ if lower.starts_with(|c: char| c.is_ascii_alphanumeric()) => {
                        lower.split_at(1)
                    }
                    _ => return (word, offsets),
                };
                word += subscript;
                self.at = self.text.len() - after.len();
            } else {
                return (word, offsets);
            }
            offsets.resize(word.len(), None);
        }
    }
}
