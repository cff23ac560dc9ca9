//! The cryptography, against libsodium's answers and against bad input.
#![cfg(test)]

mod export;
mod recovery_code;
mod sealing;
mod vectors;
