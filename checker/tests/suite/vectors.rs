//! Every vector gets the outcome in its name, as `vectors/README.md` describes.

use crate::build::VECTORS;
use crate::judge::{file, name};
use sumsq_check::{Policy, Signers, check, check_all};

/// The names of a folder's files that end in `suffix`, in order.
fn list(folder: &str, suffix: &str) -> Vec<String> {
    let entries = std::fs::read_dir(format!("{VECTORS}/{folder}")).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<_> = names.filter(|name| name.ends_with(suffix)).collect();
    assert!(!names.is_empty());
    names.sort();
    names
}

#[test]
fn certificates_get_the_outcome_in_their_name_and_their_digests() {
    let mut digests = String::new();
    for vector in list(".", ".json") {
        let mut worst = "valid".to_string();
        for verdict in check_all(&file(&vector)[..], &Policy::default()) {
            match (&verdict.outcome, name(&verdict.outcome)) {
                (Ok(valid), _) if vector.starts_with("valid.") => {
                    digests += &format!("{}  {vector}\n", valid.digest());
                }
                (Err(_), outcome) if worst != "error" => worst = outcome.into(),
                _ => {}
            }
        }
        assert!(
            vector.starts_with(&format!("{worst}.")),
            "{vector}: {worst}"
        );
    }
    assert_eq!(digests, String::from_utf8(file("digests.txt")).unwrap());
}

#[test]
fn curves_get_the_outcome_in_their_name() {
    let mut policy = Policy::default();
    policy.infinite = true;
    for vector in list("curves", ".json") {
        let outcome = check(&file(&format!("curves/{vector}")), &policy);
        let prefix = format!("{}.", name(&outcome));
        assert!(vector.starts_with(&prefix), "{vector}: {outcome:?}");
    }
}

#[test]
fn lists_of_signers_get_the_outcome_in_their_name() {
    for vector in list("signers", ".txt") {
        let text = String::from_utf8(file(&format!("signers/{vector}"))).unwrap();
        let mut policy = Policy::default();
        let signers = policy.signers.insert(Signers::parse(&text));
        signers.require("test@example.org");
        let outcome = check(&file("valid.signed.json"), &policy);
        let prefix = format!("{}.", name(&outcome));
        assert!(vector.starts_with(&prefix), "{vector}: {outcome:?}");
    }
}
