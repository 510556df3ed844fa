//! The `pivotal` command.

fn main() -> std::process::ExitCode {
    pivotal::run_command_line()
}
