//! The `hushday` binary: the server, with the client built in.

fn main() -> std::process::ExitCode {
    server::run(&[])
}
