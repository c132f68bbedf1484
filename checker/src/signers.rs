//! The rule `signer`, and OpenSSH's `allowed_signers` format.

use crate::limits;
use crate::refusal::{Refusal, Result, printable, require, short};
use crate::signature::{KEY_TYPE, ed25519, field, fingerprint};
use base64ct::{Base64, Encoding};
use std::io::{self, Read};
use std::{collections::BTreeSet, fs::File, path::Path};

/// The keys that an `allowed_signers` file admits, and the names that must all have signed.
#[derive(Clone, Debug, Default)]
pub struct Signers {
    /// Each principal, with the fingerprint of its key.
    admitted: Vec<(String, String)>,
    required: Vec<String>,
    /// Why each useless line admits nothing.
    faults: String,
}

impl Signers {
    /// Reads the text of an `allowed_signers` file. A line that cannot be honoured admits nothing.
    pub fn parse(text: &str) -> Self {
        let mut signers = Self::default();
        for (number, line) in (1u64..).zip(text.trim_start_matches('\u{feff}').lines()) {
            match read_line(line.trim_ascii()) {
                Ok(admitted) => signers.admitted.extend(admitted),
                Err(why) => signers.faults += &format!("; line {number} {}", why.message()),
            }
        }
        signers
    }

    /// Reads such a file, of at most 16 MiB.
    pub fn open(path: &Path) -> io::Result<Self> {
        let mut input = File::open(path)?.take(limits::BYTES as u64);
        let mut bytes = Vec::new();
        input.read_to_end(&mut bytes)?;
        if input.into_inner().read(&mut [0])? > 0 {
            return Err(io::Error::other("past the limit of 16 MiB for signers"));
        }
        Ok(Self::parse(&String::from_utf8_lossy(&bytes)))
    }

    /// Also asks for a signature by this principal, compared literally.
    pub fn require(&mut self, principal: &str) {
        self.required.push(principal.into());
    }

    /// Applies the rule, and returns the principals who signed.
    pub(crate) fn check(&self, keys: &[String]) -> Result<Vec<String>> {
        let signed = self.admitted.iter().filter(|(_, key)| keys.contains(key));
        let names: BTreeSet<_> = signed.map(|(name, _)| name.clone()).collect();
        let why = || format!("(keys that did: {keys:?}){}", printable(&self.faults, 600));
        require!(!names.is_empty(), "no listed key has signed {}", why());
        for name in &self.required {
            let has_signed = names.contains(name);
            require!(has_signed, "`{}` has not signed {}", short(name), why());
        }
        Ok(names.into_iter().collect())
    }
}

/// What one line admits, or why it admits nothing.
fn read_line(line: &str) -> Result<Vec<(String, String)>> {
    if line.is_empty() || line.starts_with('#') {
        return Ok(Vec::new());
    }
    let words = split(line, &[' ', '\t']).filter(|word| !word.is_empty());
    let words: Vec<_> = words.collect();
    let advice = "it is a bare public key, so put its owner's name before it";
    require!(read_key(&words).is_none(), "is malformed: {advice}");
    // Options, if there are any, stand between the principals and the key.
    let found = (1..=2).find_map(|at| Some((at, read_key(words.get(at..)?)?)));
    let (at, key) = found.ok_or_else(|| Refusal::new("is malformed"))?;
    if words[at] != KEY_TYPE {
        return Ok(Vec::new());
    }
    require!(ed25519::<32>(&key).is_ok(), "has a malformed key");
    words[1..at].iter().try_for_each(|o| check_options(o))?;
    let principals = unquote(words[0]).unwrap_or(words[0]);
    require!(!principals.contains('"'), "has malformed principals");
    let names = principals.split(',');
    let names = names.filter(|n| !n.is_empty() && !n.starts_with('!') && !vetoes(principals, n));
    let admitted: Vec<_> = names.map(|name| (name.into(), fingerprint(&key))).collect();
    require!(!admitted.is_empty(), "has only negated principals, or none");
    Ok(admitted)
}

/// A key of any type repeats the type's name inside its base64, so no list of types is needed.
fn read_key(words: &[&str]) -> Option<Vec<u8>> {
    let [kind, key] = words.first_chunk()?;
    let key = Base64::decode_vec(key).ok()?;
    (field(&mut &key[..]).ok()? == kind.as_bytes()).then_some(key)
}

fn check_options(options: &str) -> Result {
    for (i, option) in split(options, &[',']).enumerate() {
        let (name, value) = option.split_once('=').unwrap_or((option, ""));
        let is_known = name.eq_ignore_ascii_case("namespaces");
        let (name, advice) = (
            short(name),
            "list the key without it if you trust it as it is",
        );
        require!(is_known, "has the unimplemented option `{name}`: {advice}");
        require!(i == 0, "repeats `namespaces`");
        let list = unquote(value).ok_or_else(|| Refusal::new("has malformed `namespaces`"))?;
        let is_listed = list.split(',').any(|pattern| matches(pattern, "sumsq"));
        require!(is_listed && !vetoes(list, "sumsq"), "excludes `sumsq`");
    }
    Ok(())
}

/// Splits at the separators that stand outside double quotes.
fn split<'a>(text: &'a str, separators: &[char]) -> impl Iterator<Item = &'a str> {
    let mut quoted = false;
    text.split(move |c| {
        quoted ^= c == '"';
        !quoted && separators.contains(&c)
    })
}

fn unquote(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('"')?.strip_suffix('"');
    inside.filter(|inside| !inside.contains('"'))
}

fn vetoes(list: &str, name: &str) -> bool {
    let mut negated = list.split(',').filter_map(|item| item.strip_prefix('!'));
    negated.any(|pattern| matches(pattern, name))
}

/// Matches `*` and `?` without backtracking: `reach[i]` says that the first i bytes match so far.
fn matches(pattern: &str, name: &str) -> bool {
    let mut reach: Vec<_> = (0..=name.len()).map(|i| i == 0).collect();
    for p in pattern.bytes() {
        let mut next = vec![p == b'*' && reach[0]];
        for (i, c) in name.bytes().enumerate() {
            next.push(match p {
                b'*' => next[i] || reach[i + 1],
                _ => reach[i] && (p == b'?' || p == c),
            });
        }
        reach = next;
    }
    reach[name.len()]
}
