//! The `lagcheck` command.

fn main() -> std::process::ExitCode {
    lagcheck::run(std::env::args_os()).into()
}
