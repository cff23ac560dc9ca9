//! The HTTP layer. [`dispatch`] takes each request through the table in [`routes`].
//!
//! Handlers need only [`request`], [`response`] and, for a limit of their own, [`rate`].

pub mod connections;
pub mod dispatch;
pub mod headers;
pub mod listener;
pub mod peer;
pub mod rate;
pub mod request;
pub mod response;
pub mod routes;
pub mod site;
mod socket;
mod static_files;
pub mod upload;
pub mod work_queues;
