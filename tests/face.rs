//! Compiles the command outside the library, where it can reach only public items. So whatever
//! the command does, another program can do too. `.ci/library` runs this through clippy.

use sumsq::*;

#[path = "../src/cli/mod.rs"]
mod cli;

fn main() -> std::process::ExitCode {
    cli::run_command(std::env::args_os().collect()).into()
}
