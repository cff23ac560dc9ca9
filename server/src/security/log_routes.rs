//! The handlers that read the security log.

use actix_web::http::header;
use protocol::log::LogPage;

use super::{log, log_csv};
use crate::{
    accounts::{access::Admin, sessions::Session},
    error::Result,
    http::{request::Request, response::Response},
};

const PAGE: u32 = 100;

pub fn own_page(request: &Request, session: &Session) -> Result<Response> {
    page(request, Some(session.account))
}

pub fn admin_page(request: &Request, _: &Admin) -> Result<Response> {
    page(request, None)
}

fn page(request: &Request, account: Option<i64>) -> Result<Response> {
    let below = request.cursor()?;
    let found = request.app.store.read(|db| log::entries(db, account, below, PAGE + 1))?;
    let (entries, next) = request.page(found, PAGE)?;
    Response::json(&LogPage { entries, next })
}

pub fn own_csv(request: &Request, session: &Session) -> Result<Response> {
    let all =
        request.app.store.read(|db| log::entries(db, Some(session.account), i64::MAX, u32::MAX))?;
    let name = r#"attachment; filename="hushday-security-log.csv""#;
    Ok(Response::bytes("text/csv; charset=utf-8", log_csv::write(&all))
        .with_header(header::CONTENT_DISPOSITION, name))
}
