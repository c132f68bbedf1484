//! The `sumsq-check` command.

fn main() -> std::process::ExitCode {
    sumsq_check::run_command(std::env::args_os().collect()).into()
}
