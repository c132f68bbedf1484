//! The `sumsq` command.

fn main() -> std::process::ExitCode {
    sumsq::run_command(std::env::args_os().collect()).into()
}
