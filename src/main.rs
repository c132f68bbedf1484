//! The `sumsq` command.

fn main() -> std::process::ExitCode {
    sumsq::main()
}
