//! The `hushday` binary: the server, with the client built in.

use server::ClientFile;

#[cfg(feature = "client")]
const CLIENT: &[ClientFile] = include!(concat!(env!("OUT_DIR"), "/client.rs"));
#[cfg(not(feature = "client"))]
const CLIENT: &[ClientFile] = &[];

fn main() -> std::process::ExitCode {
    server::run(CLIENT)
}
