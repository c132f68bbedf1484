//! Any text as `allowed_signers`, with `$` for the key that signed. A naive reader must agree.
#![no_main]

use std::sync::LazyLock;
use sumsq_check::{Policy, Signers, check};
use sumsq_fuzz::safe_message;
use sumsq_fuzz::sshsig::{armor, certificate, public_key, sign};

static KEY: LazyLock<String> = LazyLock::new(public_key);
static SIGNED: LazyLock<Vec<u8>> = LazyLock::new(|| certificate(&armor(&sign("sumsq", "sha512"))));

/// Tries every way to match, keeping the ends of the name that are left.
fn matches(pattern: &str, name: &str) -> bool {
    let mut ends = vec![name.as_bytes()];
    for p in pattern.bytes() {
        ends = match (p, ends.first()) {
            (b'*', Some(longest)) => (0..=longest.len()).map(|i| &longest[i..]).collect(),
            _ => {
                let heads = ends.iter().filter_map(|end| end.split_first());
                let heads = heads.filter(|(c, _)| p == b'?' || p == **c);
                heads.map(|(_, rest)| rest).collect()
            }
        };
    }
    ends.iter().any(|end| end.is_empty())
}

fn is_vetoed(list: &str, name: &str) -> bool {
    let vetoes = |item: &str| item.starts_with('!') && matches(&item[1..], name);
    list.split(',').any(vetoes)
}

fn words(line: &str) -> Vec<String> {
    let (mut words, mut quotes) = (vec![String::new()], 0);
    for c in line.chars() {
        quotes += usize::from(c == '"');
        match c {
            ' ' | '\t' if quotes % 2 == 0 => words.push(String::new()),
            _ => words.last_mut().unwrap().push(c),
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

fn admits(line: &str) -> bool {
    let words = words(line);
    let is_key = |pair: &[String]| pair[0] == "ssh-ed25519" && pair[1] == *KEY;
    let has_key_at = |i| words.get(i..i + 2).is_some_and(is_key);
    let allows = |option: &str| match option.split('"').collect::<Vec<_>>()[..] {
        [name, list, ""] if name.eq_ignore_ascii_case("namespaces=") => {
            !is_vetoed(list, "sumsq") && list.split(',').any(|item| matches(item, "sumsq"))
        }
        _ => false,
    };
    if line.starts_with('#') || !(has_key_at(1) || has_key_at(2) && allows(&words[1])) {
        return false;
    }
    let ([list] | ["", list, ""]) = words[0].split('"').collect::<Vec<_>>()[..] else {
        return false;
    };
    let is_named = |name: &str| !name.is_empty() && !name.starts_with('!');
    list.split(',').any(|n| is_named(n) && !is_vetoed(list, n))
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let text = text.replacen('$', &KEY, 8);
    let mut policy = Policy::default();
    policy.signers = Some(Signers::parse(&text));
    let verdict = check(&SIGNED, &policy);
    let verdict = verdict.as_ref().map_err(safe_message);
    let mut lines = text.trim_start_matches('\u{feff}').lines();
    let expected = lines.any(|line| admits(line.trim_ascii()));
    assert_eq!(verdict.is_ok(), expected, "{text:?}: {verdict:?}");
});
