//! Three lines as a, b and their root in a 1x1 family; then the root with its true square.
#![no_main]

use serde_json::json;
use sumsq_fuzz::{compare, oracle::terms};

fn judge(a: &str, b: &str, root: &str) {
    let names = ["p", "q", "p2"];
    let family =
        json!({"format": "sumsq/1", "parameters": names, "a": [a], "b": [b], "roots": [[root]]});
    compare(family.to_string().as_bytes());
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut lines = text.split('\n');
    let [root, a, b] = [(); 3].map(|()| lines.next().unwrap_or("0"));
    judge(a, b, root);
    let Some(terms) = terms(root).ok().filter(|terms| terms.len() <= 12) else {
        return;
    };
    let mut square = "p - p".to_string();
    for (c, left) in &terms {
        for (d, right) in &terms {
            square += &[&[format!("{:+}", c * d)], &left[..], right]
                .concat()
                .join("*");
        }
    }
    judge(&square, b, root);
});
