//! `sumsq keygen`, `sumsq sign` and `--key`. `.ci/signatures` compares them with OpenSSH.

use crate::common::{Scratch, certificates};
use crate::samples::{egense, plain, race, thin, tree};
use ssh_key::{LineEnding, PrivateKey};
use sumsq_check::{Policy, Signers, check_all};

const SEARCH: &str = "search --shape 3x3 --height 60";

fn with_keys(names: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    for name in names {
        scratch.run(&format!("keygen {name}")).ok();
    }
    scratch
}

/// Asserts that each certificate has one signature by each of these keys, and no other.
#[track_caller]
fn assert_signed(scratch: &Scratch, text: &str, keys: &[&str]) {
    let line = |key: &&str| format!("{key} {}", scratch.read(&format!("{key}.pub")));
    let mut signers = Signers::parse(&keys.iter().map(line).collect::<String>());
    keys.iter().for_each(|key| signers.require(key));
    let mut policy = Policy::default();
    policy.signers = Some(signers);
    for verdict in check_all(text.as_bytes(), &policy) {
        assert_eq!(verdict.outcome.unwrap().signatures().count(), keys.len());
    }
}

#[test]
fn keygen_writes_a_fresh_pair_and_prints_no_secret() {
    let scratch = with_keys(&["other"]);
    let run = scratch.run("keygen my.key").ok();
    let (private, public) = (scratch.read("my.key"), scratch.read("my.key.pub"));
    assert!(public.starts_with("ssh-ed25519 ") && run.err.contains(&public));
    assert_ne!(public, scratch.read("other.pub"));
    let printed = run.out + &run.err;
    assert!(
        private
            .lines()
            .all(|line| line.len() < 20 || !printed.contains(line))
    );
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;
        assert_eq!(
            scratch.path("my.key").metadata().unwrap().mode() & 0o777,
            0o600
        );
    }
}

#[test]
fn keygen_never_overwrites_either_half() {
    let scratch = with_keys(&["key"]);
    scratch.write("half.pub", "somebody's");
    let before = tree(&scratch.path(""));
    for name in ["key", "half"] {
        let run = scratch.run(&format!("keygen {name}"));
        run.says(2, &[name, "never overwritten"]);
    }
    scratch.run("keygen absent/key").says(2, &["absent"]);
    assert_eq!(tree(&scratch.path("")), before);
}

#[test]
fn signing_in_place_keeps_other_signatures_and_repeats_none() {
    let scratch = with_keys(&["one", "two"]);
    scratch.write("c.json", plain(&egense()));
    scratch.run("sign c.json --key one").says(0, &["signed 1"]);
    scratch.run("sign c.json --key two").ok();
    let text = scratch.read("c.json");
    assert_signed(&scratch, &text, &["one", "two"]);
    let mut certificate = certificates(&text).remove(0);
    certificate.as_object_mut().unwrap().remove("signatures");
    assert_eq!([certificate], *certificates(&plain(&egense())));
    scratch.run("sign c.json --key one").says(0, &["1 already"]);
    assert_eq!(scratch.read("c.json"), text);
}

#[test]
fn json_lines_stay_lines_and_each_is_signed() {
    let scratch = with_keys(&["key"]);
    scratch.write("one.jsonl", plain(&thin(2)));
    let signed = scratch.signed(&plain(&thin(3)), "key");
    scratch.write("three.json", plain(&thin(2)) + &signed + &plain(&thin(4)));
    let run = scratch.run("sign one.jsonl three.json --key key");
    run.says(0, &["signed 2", "1 already"]);
    for (file, lines) in [("one.jsonl", 1), ("three.json", 3)] {
        assert_eq!(scratch.read(file).lines().count(), lines);
        assert_signed(&scratch, &scratch.read(file), &["key"]);
    }
}

#[test]
fn co_signers_at_once_lose_no_signature() {
    let keys = ["one", "two", "three", "four"];
    let scratch = with_keys(&keys);
    scratch.write("c.jsonl", plain(&egense()).repeat(20));
    let signer = |key| {
        let child = scratch.command(&["sign", "c.jsonl", "--key", key]).spawn();
        (child.unwrap(), String::new())
    };
    race(keys.map(signer).into());
    assert_signed(&scratch, &scratch.read("c.jsonl"), &keys);
}

#[test]
fn what_cannot_be_signed_stays_as_it_was() {
    let scratch = with_keys(&["key"]);
    let wrong = plain(&thin(3)).replace("\"9\"", "\"10\"");
    scratch.write("in/c.jsonl", plain(&thin(2)) + &wrong);
    let before = tree(&scratch.path(""));
    for (file, code, cause) in [
        ("in/c.jsonl", 1, "c.jsonl:2"),
        ("in", 2, "only a file"),
        ("key", 2, "key:1"),
        ("absent.json", 2, "absent.json"),
    ] {
        let run = scratch.run(&format!("sign {file} --key key"));
        run.says(code, &[cause]);
    }
    assert_eq!(tree(&scratch.path("")), before);
}

#[test]
fn a_key_that_cannot_be_used_is_named_before_anything_is_written() {
    let scratch = with_keys(&["key"]);
    let mut random = ssh_key::rand_core::UnwrapErr(ssh_key::getrandom::SysRng);
    let key = PrivateKey::from_openssh(scratch.read("key")).unwrap();
    let locked = key.encrypt(&mut random, "a passphrase").unwrap();
    scratch.write("locked", &*locked.to_openssh(LineEnding::LF).unwrap());
    scratch.write("cut", &scratch.read("key")[..200]);
    scratch.write("c.json", plain(&thin(2)));
    for (key, cause) in [
        ("locked", "passphrase, and there is no terminal"),
        ("key.pub", "public key"),
        ("cut", "Ed25519"),
        ("absent", "absent"),
    ] {
        for command in ["sign c.json".into(), format!("{SEARCH} -o c.json")] {
            let run = scratch.run(&format!("{command} --key {key}"));
            run.says(2, &[key, cause]);
            assert_eq!(scratch.read("c.json"), plain(&thin(2)));
        }
    }
}

#[test]
fn a_key_that_has_been_through_windows_signs_the_same() {
    let scratch = with_keys(&["key"]);
    let text = scratch.read("key").replace('\n', "\r\n");
    scratch.write("copy", format!("\u{feff}{text}\r\n"));
    let [first, second] = ["key", "copy"].map(|key| scratch.signed(&plain(&thin(2)), key));
    assert_eq!(first, second);
}

#[test]
fn the_key_flag_signs_as_sign_does_and_spares_the_key() {
    let scratch = with_keys(&["key"]);
    let run = |flags: &str| scratch.run(&format!("{SEARCH} --author Me {flags}"));
    let signed = run("--key key").ok().out;
    assert_signed(&scratch, &signed, &["key"]);
    let afterwards = scratch.signed(&run("").ok().out, "key");
    assert_eq!(certificates(&signed), certificates(&afterwards));
    let key = scratch.read("key");
    run("--key key -o ./key").says(2, &["overwrite the key"]);
    assert_eq!(scratch.read("key"), key);
}
