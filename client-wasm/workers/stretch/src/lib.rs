//! The worker that stretches a password and then ends.
