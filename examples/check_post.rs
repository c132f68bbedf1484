//! Reads a forum post from standard input, and says whose each solution is or where the typo is.
//!
//! `echo 'A = 4, 196, 484; B = 0, 192, 672' | cargo run --example check_post`

use sumsq::{Fault, Known};

fn main() -> sumsq::Result {
    let post = std::io::read_to_string(std::io::stdin())?;
    let reading = sumsq::read(post).inspect_err(|error| {
        if let Fault::NotASolution { suspects, .. } = error.fault() {
            for suspect in suspects {
                if let Some(value) = &suspect.would_fit {
                    println!("{}: {} should be {value}", error.place(), suspect.written);
                }
            }
        }
    })?;
    let known = Known::built_in();
    for item in reading.items {
        let identity = known.identify(&item.solution()?.class());
        println!("{}: {identity}", item.place);
    }
    Ok(())
}
