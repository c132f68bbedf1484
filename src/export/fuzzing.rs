//! The fuzzer's way in to pasted text.

use super::{Export, Exporter};
use crate::read::{Form, Reader, Thousands, read};
use strum::VariantArray;

/// Reads any bytes as pasted text, under flags that their length picks. Panics if a solution
/// that was read does not come back from its own text.
pub fn pasted(bytes: &[u8]) {
    let reader = Reader {
        form: Form::VARIANTS.get(bytes.len() % 12).copied(),
        thousands: Thousands::VARIANTS.get(bytes.len() % 13).copied(),
        ..Reader::default()
    };
    for item in reader.read(bytes).unwrap_or_default().items {
        let text = Exporter::new(Export::Text).add(&item);
        if let (Ok(solution), Ok(text)) = (item.solution(), text) {
            let again = read(text).expect("an export is read back").items;
            let classes = again
                .iter()
                .map(|item| item.solution().map(|it| it.class()));
            assert!(classes.eq([Ok(solution.class())]));
        }
    }
}
