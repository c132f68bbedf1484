//! The rule `signer`, and OpenSSH's `allowed_signers` format.

use crate::refusal::{Result, printable, require, short};
use crate::signature::{KEY_TYPE, Key, ed25519, fingerprint};
use base64ct::{Base64, Encoding};

/// The keys that an `allowed_signers` file admits, and the names that must all have signed.
#[derive(Clone, Debug, Default)]
pub struct Signers {
    admitted: Vec<(String, Key)>,
    required: Vec<String>,
    /// Why each useless line admits nothing.
    faults: Vec<String>,
}

impl Signers {
    /// Reads the text of an `allowed_signers` file. A line that cannot be honoured admits nothing.
    pub fn parse(text: &str) -> Self {
        let mut signers = Self::default();
        for (number, line) in (1u64..).zip(text.trim_start_matches('\u{feff}').lines()) {
            match read_line(line.trim_ascii()) {
                Ok(admitted) => signers.admitted.extend(admitted),
                Err(why) => signers.faults.push(format!("; line {number} {why}")),
            }
        }
        signers
    }

    /// Also asks for a signature by this principal, compared literally.
    pub fn require(&mut self, principal: &str) {
        self.required.push(principal.into());
    }

    /// Applies the rule, and returns the principals who signed.
    pub(crate) fn check(&self, keys: &[Key]) -> Result<Vec<String>> {
        let signed = self.admitted.iter().filter(|(_, key)| keys.contains(key));
        let names: Vec<_> = signed.map(|(name, _)| name.clone()).collect();
        let detail = || {
            let keys: Vec<_> = keys.iter().map(|key| fingerprint(key)).collect();
            let faults = printable(&self.faults.concat(), 600);
            format!("(signed by [{}]){faults}", keys.join(", "))
        };
        require!(
            !names.is_empty(),
            "signer",
            "no key that the list allows {}",
            detail()
        );
        for name in &self.required {
            let has_signed = names.contains(name);
            require!(
                has_signed,
                "signer",
                "`{}` has not signed {}",
                short(name),
                detail()
            );
        }
        Ok(names)
    }
}

/// What one line admits, or why it admits nothing.
fn read_line(line: &str) -> std::result::Result<Vec<(String, Key)>, String> {
    if line.is_empty() || line.starts_with('#') {
        return Ok(Vec::new());
    }
    let words: Vec<_> = split(line, &[' ', '\t'])
        .filter(|w| !w.is_empty())
        .collect();
    let is_type = |word: &str| {
        ["ssh-", "ecdsa-", "sk-"]
            .iter()
            .any(|s| word.starts_with(s))
    };
    let (principals, options, kind, key) = match words[..] {
        [principals, kind, key, ..] if is_type(kind) => (principals, None, kind, key),
        [principals, options, kind, key, ..] if is_type(kind) => {
            (principals, Some(options), kind, key)
        }
        _ => return Err("is malformed".into()),
    };
    if kind != KEY_TYPE {
        return Ok(Vec::new());
    }
    let key = Base64::decode_vec(key).ok();
    let key = key.filter(|key| ed25519::<32>(key).is_ok());
    let key = key.ok_or("has a malformed key")?;
    options.map_or(Ok(()), check_options)?;
    let principals = unquote(principals).unwrap_or(principals);
    if principals.contains('"') {
        return Err("has malformed principals".into());
    }
    let names = principals.split(',');
    let names = names.filter(|n| !n.is_empty() && !n.starts_with('!') && !vetoes(principals, n));
    let admitted: Vec<_> = names.map(|name| (name.into(), key.clone())).collect();
    if admitted.is_empty() {
        return Err("has only negated principals".into());
    }
    Ok(admitted)
}

fn check_options(options: &str) -> std::result::Result<(), String> {
    let mut lists = Vec::new();
    for option in split(options, &[',']) {
        let (name, value) = option.split_once('=').unwrap_or((option, ""));
        if !name.eq_ignore_ascii_case("namespaces") {
            return Err(format!("has the unimplemented option `{}`", short(name)));
        }
        lists.push(unquote(value).ok_or("has malformed `namespaces`")?);
    }
    let [list] = lists[..] else {
        return Err("repeats `namespaces`".into());
    };
    if vetoes(list, "sumsq") || !list.split(',').any(|pattern| matches(pattern, "sumsq")) {
        return Err("does not allow the namespace `sumsq`".into());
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
