//! The fuzzer's way in to pasted text.

use super::{Export, Form, Options, Subject, Thousands, decode, read};
use crate::certificate::Document;
use clap::ValueEnum;

/// Reads any bytes as pasted text, under flags that their length picks. Panics if a solution
/// that was read does not come back from its own text.
pub fn pasted(bytes: &[u8]) {
    let options = Options {
        form: Form::value_variants().get(bytes.len() % 12).copied(),
        thousands: Thousands::value_variants().get(bytes.len() % 13).copied(),
    };
    let Ok(reading) = decode(bytes).and_then(|text| read(&text, options)) else {
        return;
    };
    for pasted in reading.solutions {
        let Ok(document) = Document::of(&pasted.solution) else {
            continue;
        };
        let subject = Subject {
            document: &document,
            solution: Some(&pasted.solution),
            verdict: None,
        };
        let text = Export::Text.body(&subject, 1);
        let again = read(
            &text.expect("every solution has a text"),
            Options::default(),
        );
        let again = again.expect("an export is read back").solutions;
        assert!(again.iter().map(|p| &p.solution).eq([&pasted.solution]));
    }
}
