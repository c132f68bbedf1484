//! Sweeps a family of 4x4s, and keeps the lowest five classes in an archive.
//!
//! `cargo run --example archive_family -- my-archive`

use std::collections::BTreeMap;
use sumsq::{Archive, Deposits, Generator, Layout, Origin};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = std::env::args().nth(1).ok_or("name a folder")?;
    let mut by_height = BTreeMap::new();
    let generator = Generator::named("lagrange-4x4")?;
    generator.sweep(&["u=-9..9", "v=1..9"])?.run(|it| {
        by_height.insert((it.solution.height().clone(), it.solution.class()), it);
        Ok(())
    })?;

    let origin = Origin::default().with_author("the example archive_family");
    let mut deposits = Deposits::new()?;
    for generated in by_height.values().take(5) {
        let json = generated.draft()?.claiming(&origin).to_json(Layout::Line)?;
        deposits.push(json.parse()?)?;
    }
    for (path, change) in Archive::at(folder).add(&deposits)? {
        println!("{}: {change:?}", path.display());
    }
    Ok(())
}
