//! Account security beside the keys: lockouts, second factors, passkeys and the security log.

pub mod ceremonies;
pub mod lockout;
pub mod log;
pub mod log_csv;
pub mod log_routes;
pub mod passkeys;
pub mod proof;
pub mod second_factor;
