//! The requests, answers and limits that Hushday's client and server share.
