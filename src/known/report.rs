//! The archive as one HTML page that loads nothing else.
//!
//! The templates escape every value, and no claim becomes a link or an attribute. The page's
//! content security policy also lets no script run but its own, which only sorts and filters.

use super::contents::{Contents, Filed};
use super::credit::UNSOURCED;
use super::plot::plot;
use super::records::{Record, Standing, standings};
use crate::certificate::matrices;
use crate::solution::{Class, Solution};
use crate::wording::short;
use base64ct::{Base64, Encoding};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use num_bigint::BigInt;
use sha2::{Digest, Sha256};
use std::{collections::BTreeMap, path::PathBuf};

impl Contents {
    /// `checked` has each certificate by its path.
    pub(crate) fn report(&self, checked: &BTreeMap<PathBuf, Filed>) -> String {
        page(self, checked)
    }
}

fn page(contents: &Contents, checked: &BTreeMap<PathBuf, Filed>) -> String {
    // A browser hashes the script after it has normalized the line ends.
    let script = include_str!("report.js").replace('\r', "");
    let hash = Base64::encode_string(&Sha256::digest(&script));
    let policy =
        format!("default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{hash}'");
    let standings = standings(contents);
    let records = Record::all(&standings);
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(policy);
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { "Sets whose sums are all squares" }
                style { (PreEscaped(include_str!("report.css"))) }
            }
            body {
                h1 { "Sets whose sums are all squares" }
                p {
                    "A solution of shape m × n is a set A of m integers and a set B of n, with \
                    every a + b a perfect square. Its height is the largest root, and its class \
                    ignores order, scale, shift and swapping the sets. Every certificate here has \
                    passed the checker. " span.claim { "Text in this style" } " is only claimed."
                }
                h2 { "Records" }
                (record_table(&records, contents))
                h2 { "Count against height" }
                (plot(&records))
                @if !contents.families.is_empty() {
                    details #families {
                        @let infinite = contents.families.iter().filter(|it| it.certificate.is_infinite());
                        summary { h2 {
                            "Families (" (contents.families.len()) ", of which " (infinite.count()) " infinite)"
                        } }
                        @for file in &contents.families { (certificate(file, formulas(file))) }
                    }
                }
                h2 { "Classes" }
                (class_table(&standings, contents, checked))
                script { (PreEscaped(script)) }
            }
        }
    };
    page.into_string() + "\n"
}

fn record_table(records: &[Record], contents: &Contents) -> Markup {
    let has_receipts = !contents.receipts.is_empty();
    html! {
        table #records {
            thead { tr {
                th { "shape" }
                th.number { "classes" }
                th.number { (UNSOURCED) }
                @if has_receipts { th.number { "searched to" } }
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
                        @if has_receipts {
                            @let searched = record.searched(&contents.receipts);
                            td.number { @if let Some(height) = searched { (claim(height)) } }
                        }
                        td.number { (link(&lowest.entry.class, record.least_height())) }
                        td { (claim(&lowest.whose)) }
                    }
                }
            }
        }
        p.aside {
            "A part of a class that has a source counts as in the sources."
            @if has_receipts {
                " “Searched to” is the height up to which a receipt says that a search was exhaustive."
            }
        }
    }
}

fn class_table(
    standings: &[Standing],
    contents: &Contents,
    checked: &BTreeMap<PathBuf, Filed>,
) -> Markup {
    let shape = |standing: &Standing| standing.entry.class.solution().shape();
    let mut shapes: Vec<_> = standings.iter().map(shape).collect();
    shapes.dedup();
    html! {
        p #filters {
            label { "Shape " select #shape {
                option value="" { "all" }
                @for shape in shapes { option { (shape) } }
            } }
            label { "Find " input #find type="search" placeholder="class id, number or credit"; }
            label { input #unsourced type="checkbox"; " " (UNSOURCED) }
            output #shown {}
        }
        table #classes {
            thead { tr {
                th { button data-key="shapeRank" { "shape" } }
                th.number { button data-key="height" { "height" } }
                th { button data-key="id" { "class" } }
                th { button data-key="credit" { "credit claimed; open for the solution" } }
            } }
            tbody {
                @for (standing, (_, files)) in standings.iter().zip(&contents.classes) {
                    (class_row(standing, files.iter().filter_map(|path| checked.get(path))))
                }
            }
        }
    }
}

fn class_row<'a>(standing: &Standing, files: impl Iterator<Item = &'a Filed>) -> Markup {
    let class = &standing.entry.class;
    let solution = class.solution();
    html! {
        tr id=(class.id()) data-shape=(solution.shape()) data-height=(solution.height())
            data-unsourced[!standing.is_sourced] {
            td { (solution.shape()) }
            td.number { (short(solution.height())) }
            td { code { (class.id()) } }
            td { details {
                summary { (claim(&standing.whose)) }
                (root_table(solution))
                (matrix_tables(solution))
                (relatives("Part of", &standing.part_of))
                (relatives("Contains", &standing.contains))
                @for file in files { (certificate(file, own_table(file, solution))) }
            } }
        }
    }
}

fn relatives(relation: &str, classes: &[&Class]) -> Markup {
    let name = |of: &Solution| format!("{} of height {}", of.shape(), short(of.height()));
    html! {
        @if !classes.is_empty() {
            p.aside {
                (relation) ": "
                @for (i, class) in classes.iter().enumerate() {
                    @if i > 0 { ", " }
                    (link(class, name(class.solution())))
                }
            }
        }
    }
}

fn link(class: &Class, text: String) -> Markup {
    html! { a href={ "#" (class.id()) } { (text) } }
}

/// A certificate's sets where they are not the class's, since maximality holds at their scale only.
fn own_table(file: &Filed, shown: &Solution) -> Markup {
    let own = file.certificate.solution().filter(|own| *own != shown);
    html! { @if let Some(own) = own { (root_table(own)) } }
}

fn formulas(family: &Filed) -> Markup {
    let document = &family.certificate.document;
    html! {
        details {
            summary { "A and B" }
            dl {
                @for (name, set) in [("a", &document.a), ("b", &document.b)] {
                    @for (i, member) in (1..).zip(set) {
                        dt { (name) sub { (i) } } dd { code { (member) } }
                    }
                }
            }
        }
    }
}

fn root_table(solution: &Solution) -> Markup {
    html! {
        div.tables { table.roots {
            caption { "Roots of a + b, with A down the side and B along the top" }
            tr { td {} @for b in solution.b() { th { (b) } } }
            @for (a, roots) in solution.a().iter().zip(solution.roots()) {
                tr { th { (a) } @for root in roots { td { (root) } } }
            }
        } }
    }
}

fn matrix_tables(solution: &Solution) -> Markup {
    html! {
        div.tables {
            @for (name, matrix) in matrices::<BigInt>(solution.a(), solution.b(), solution.roots()) {
                table.matrix {
                    caption { (name) ", with sum " (matrix.sum) }
                    @for row in &matrix.roots { tr { @for root in row { td { (root) "²" } } } }
                }
            }
        }
    }
}

fn certificate(Filed { path, certificate }: &Filed, sets: Markup) -> Markup {
    html! {
        div.certificate {
            code { (path.display()) }
            p { "Checked: " (certificate.verified()) }
            (sets)
            dl {
                @for (key, text) in certificate.origin().claims() {
                    dt { "claimed " (key) } dd { (claim(text)) }
                }
            }
        }
    }
}

/// Isolated, so that right-to-left text in it cannot reorder what is around it.
fn claim(text: impl maud::Render) -> Markup {
    html! { bdi.claim { (text) } }
}
