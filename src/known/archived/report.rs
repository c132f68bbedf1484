//! The archive as one HTML page that loads nothing else.
//!
//! The classes travel as JSON, and the page's script draws only those that are asked for, so that
//! a large archive stays quick. The templates escape every value, the script writes only text,
//! and the content security policy lets no other script run.

use super::Contents;
use super::plot::plot;
use super::records::{Record, Standing, standings};
use crate::certificate::Certificate;
use crate::error::Result;
use crate::known::credit::UNSOURCED;
use crate::solution::Class;
use base64ct::{Base64, Encoding};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use num_bigint::BigInt;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use std::path::Path;

const TITLE: &str = "A catalogue of sets whose sums are all squares";

impl Contents {
    /// The table of records, in HTML. Each least height links to its class in the report that is
    /// at the address `report`.
    pub fn records_html(&self, report: &str) -> String {
        record_table(&Record::all(&standings(self)), self, report).into_string()
    }

    /// `checked` gives the certificate at a path. They are asked for one at a time, and none is held.
    pub(crate) fn report(
        &self,
        checked: &mut dyn FnMut(&Path) -> Result<Option<Certificate>>,
    ) -> Result<String> {
        let script = script();
        let hash = Base64::encode_string(&Sha256::digest(&script));
        let policy = format!(
            "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'"
        );
        let standings = standings(self);
        let records = Record::all(&standings);
        let mut data = String::from(r#"{"classes":["#);
        for (i, (standing, (_, paths))) in standings.iter().zip(&self.classes).enumerate() {
            let mut files = Vec::new();
            for path in paths {
                files.extend(checked(path)?.map(|it| file_data(path, &it)));
            }
            data += if i == 0 { "" } else { "," };
            data += &script_text(&class_data(standing, files));
        }
        let families = self.families.iter();
        let families = Value::from_iter(families.map(|it| file_data(&it.path, &it.certificate)));
        data += &format!(r#"],"families":{}}}"#, script_text(&families));
        let infinite = self
            .families
            .iter()
            .filter(|it| it.certificate.is_infinite());
        let page = html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    meta http-equiv="Content-Security-Policy" content=(policy);
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    link rel="icon" href="data:,";
                    title { (TITLE) }
                    style {
                        (PreEscaped(include_str!("../page/look.css")))
                        (PreEscaped(include_str!("../page/report.css")))
                    }
                }
                body { main {
                    (introduction(&records, standings.len()))
                    h2 { "Records" }
                    (record_table(&records, self, ""))
                    h2 { "Count against height" }
                    (plot(&records))
                    details #families hidden[self.families.is_empty()] {
                        summary { h2 {
                            "Families (" (self.families.len()) ", of which " (infinite.count()) " infinite)"
                        } }
                    }
                    h2 { "Classes" }
                    (class_table())
                    script #data type="application/json" { (PreEscaped(data)) }
                    script type="module" { (PreEscaped(script)) }
                } }
            }
        };
        Ok(page.into_string() + "\n")
    }
}

/// JSON with no `<` in it, so that nothing in it can end its element.
fn script_text(data: &Value) -> String {
    data.to_string().replace('<', "\\u003c")
}

/// The two modules as one. A browser hashes a script after it has normalized the line ends.
fn script() -> String {
    let modules = [
        include_str!("../page/elements.js"),
        include_str!("../page/report.js"),
    ];
    let lines = modules.into_iter().flat_map(str::lines);
    Vec::from_iter(lines.filter(|line| !line.starts_with("import "))).join("\n")
}

fn introduction(records: &[Record], count: usize) -> Markup {
    html! {
        h1 { (TITLE) }
        @if let Some(largest) = records.last() {
            p.lead {
                "The largest solution here is "
                a href={ "#" (largest.lowest().entry.class.id()) } {
                    (largest.shape().with_article()) " of height " (largest.least_height())
                }
                ". Classes in all: " (count) "."
            }
        }
        p {
            "A solution of shape m × n is a set A of m integers and a set B of n, with every a + b \
            a perfect square. This is problem D14 of Guy and "
            a href="https://www.erdosproblems.com/885" { "problem 885 of Erdős" }
            ". The height of a solution is its largest root, and its class ignores order, scale, \
            shift and swapping the sets. Every certificate here has passed the checker, and can \
            be downloaded from its class. " span.claim { "Text in this style" } " is only claimed."
        }
    }
}

fn record_table(records: &[Record], contents: &Contents, report: &str) -> Markup {
    html! {
        table #records .listing {
            thead { tr {
                th { "shape" }
                th.number { "classes" }
                th.number { (UNSOURCED) }
                th.number { "searched to" }
                th.number { "least height here" }
                th { "credit claimed for it" }
            } }
            tbody {
                @for record in records {
                    @let lowest = record.lowest();
                    tr {
                        td { (record.shape()) }
                        td.number { (record.classes().len()) }
                        td.number { (record.unsourced()) }
                        td.number {
                            @if let Some(height) = record.searched(&contents.receipts) { (claim(height)) }
                        }
                        td.number {
                            a href={ (report) "#" (lowest.entry.class.id()) } { (record.least_height()) }
                        }
                        td { (claim(&lowest.whose)) }
                    }
                }
            }
        }
        p.aside {
            "A part of a class that has a source counts as in the sources. “Searched to” is the \
            height up to which a receipt says that a search was exhaustive."
        }
    }
}

/// The script adds the rows.
fn class_table() -> Markup {
    html! {
        noscript { p { "The list of classes needs JavaScript." } }
        p #filters .controls {
            label { "Shape " select #shape { option value="" { "all" } } }
            label { "Find " input #find type="search" placeholder="class id, number or credit"; }
            label { input #unsourced type="checkbox"; " " (UNSOURCED) }
            output #shown {}
        }
        table #classes .listing {
            thead { tr {
                th { button data-key="shapeRank" { "shape" } }
                th.number { button data-key="size" { "height" } }
                th { button data-key="id" { "class" } }
                th { button data-key="credit" { "credit claimed" } }
            } }
            tbody {}
        }
        p { button #more hidden { "Show more" } }
    }
}

/// A `Listed` of the script.
fn class_data(standing: &Standing, files: Vec<Value>) -> Value {
    let class = &standing.entry.class;
    let solution = class.solution();
    let texts = |numbers: &[BigInt]| Vec::from_iter(numbers.iter().map(BigInt::to_string));
    let ids = |classes: &[&Class]| Vec::from_iter(classes.iter().map(|it| it.id().to_string()));
    json!({
        "id": class.id().to_string(),
        "shape": solution.shape().to_string(),
        "height": solution.height().to_string(),
        "credit": standing.credit(),
        "claims": Vec::from_iter(standing.entry.credit.claims().map(|(_, text)| text)),
        "is_sourced": standing.is_sourced,
        "a": texts(solution.a()),
        "b": texts(solution.b()),
        "roots": Vec::from_iter(solution.roots().iter().map(|row| texts(row))),
        "part_of": ids(&standing.part_of),
        "contains": ids(&standing.contains),
        "files": files,
    })
}

/// A `Filed` of the script. The certificate is a string, to be parsed only when it is shown.
fn file_data(path: &Path, certificate: &Certificate) -> Value {
    json!({
        "path": path.display().to_string(),
        "verdict": certificate.verified().to_string(),
        "json": serde_json::to_string(&certificate.document).expect("strings always serialize"),
    })
}

/// Isolated, so that right-to-left text in it cannot reorder what is around it.
fn claim(text: impl maud::Render) -> Markup {
    html! { bdi.claim { (text) } }
}
