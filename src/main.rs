//! The `barrec` command.

fn main() -> std::process::ExitCode {
    barrec::cli::main()
}
