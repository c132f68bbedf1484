//! Hunts for 6x4s, extends each find, and prints the certificates of those that are not known.
//!
//! `cargo run --release --example hunt_unknown -- 10 > unknown.jsonl` hunts for ten seconds.
//! A second argument, such as `5x4`, asks for another shape.

use std::time::Duration;
use sumsq::{Extender, Hunt, Known, Layout, Status};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let seconds = std::env::args().nth(1).ok_or("give a number of seconds")?;
    let mut hunt = Hunt::new(
        std::env::args()
            .nth(2)
            .as_deref()
            .unwrap_or("6x4")
            .parse()?,
    );
    hunt.time = Some(Duration::from_secs(seconds.parse()?));

    let (extender, known) = (Extender::default(), Known::built_in());
    let score = hunt.run(|find| {
        let extension = extender.extend(find.class.solution())?;
        if known.identify(&extension.solution.class()).status() == Status::Unknown {
            print!("{}", extension.draft(&find.origin).to_json(Layout::Line)?);
        }
        Ok(())
    })?;
    eprintln!("found {}", score.delivered);
    Ok(())
}
