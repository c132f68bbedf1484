//! The rules of `CONTRIBUTING.md` for what a file of `src/` may use.

use crate::common::checkout;
use std::collections::{BTreeMap, BTreeSet};

/// The code of each file, by its module's path, without its comments and tests.
fn modules() -> BTreeMap<String, String> {
    let root = checkout("src");
    let mut modules = BTreeMap::new();
    for entry in walkdir::WalkDir::new(&root) {
        let path = entry.unwrap().into_path();
        let name = path.strip_prefix(&root).unwrap().to_str().unwrap();
        if let Some(name) = name.strip_suffix(".rs").filter(|it| !it.ends_with("tests")) {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text
                .split("#[cfg(test)]\nmod tests")
                .next()
                .unwrap()
                .lines();
            let code = Vec::from_iter(code.filter(|line| !line.trim().starts_with("//")));
            modules.insert(name.replace(['/', '\\'], "::"), code.join(" "));
        }
    }
    modules
}

/// The first name of each path that follows this prefix, within braces too.
fn named_after<'a>(prefix: &str, code: &'a str) -> Vec<&'a str> {
    let word = |text: &'a str| {
        text.trim()
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .next()
    };
    let paths = |rest: &'a str| match rest.strip_prefix('{') {
        Some(list) => list.split(';').next().unwrap().split(',').collect(),
        None => vec![rest],
    };
    code.split(prefix)
        .skip(1)
        .flat_map(paths)
        .filter_map(word)
        .collect()
}

#[test]
fn each_part_uses_only_those_before_it() {
    let modules = modules();
    let order = named_after(" mod ", &modules["lib"]);
    let rank = |part: &str| order.iter().position(|it| *it == part);
    assert!(rank("store") > rank("search") && rank("algebra").is_some());
    for (name, code) in &modules {
        let Some(own) = rank(name.split("::").next().unwrap()) else {
            continue;
        };
        for used in named_after("crate::", code) {
            assert!(rank(used) <= Some(own), "{name} uses {used}");
        }
        for word in [
            "std::fs", "File::", "stdin(", "stdout(", "stderr(", "println!", "clap",
        ] {
            assert!(
                Some(own) >= rank("store") || !code.contains(word),
                "{name} has {word}"
            );
        }
    }
}

/// A `mod.rs` gathers its files and may hold their common types, so it is in no circle.
#[test]
fn no_files_import_one_another_in_a_circle() {
    let modules = modules();
    let mut imports = BTreeMap::<&str, BTreeSet<String>>::new();
    for (name, code) in modules.iter().filter(|(name, _)| !name.ends_with("::mod")) {
        let Some((folder, _)) = name.rsplit_once("::") else {
            continue;
        };
        let gathered = &modules[&format!("{folder}::mod")];
        let file_of = |used: &str| {
            let exports = gathered
                .split(';')
                .filter_map(|it| it.split_once(" use ")?.1.split_once("::"));
            let mut exports =
                exports.filter(|(_, items)| named_after("@", &format!("@{items}")).contains(&used));
            format!(
                "{folder}::{}",
                exports.next().map_or(used, |(file, _)| file)
            )
        };
        let used =
            ["super::".into(), format!("crate::{folder}::")].map(|it| named_after(&it, code));
        imports.insert(name, used.concat().into_iter().map(file_of).collect());
    }
    assert!(imports["algebra::fraction"].contains("algebra::integer"));
    // Take away the files that import none of the rest. Only circles can remain.
    while let Some(leaf) = imports.iter().find_map(|(name, used)| {
        used.iter()
            .all(|it| !imports.contains_key(&**it))
            .then_some(*name)
    }) {
        imports.remove(leaf);
    }
    assert!(imports.is_empty(), "{imports:#?}");
}
