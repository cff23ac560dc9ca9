//! Why the server refused a request, in words.

use protocol::ErrorCode;

pub fn server_error(_code: ErrorCode, message: &str) -> String {
    message.to_owned()
}
