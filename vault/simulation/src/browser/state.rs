//! The state that a browser's tabs share.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use futures_util::future::LocalBoxFuture;

use super::{Disk, World};
use crate::Endpoint;

pub(super) struct BrowserState {
    pub world: World,
    pub endpoint: RefCell<Rc<dyn Endpoint>>,
    pub cookie: RefCell<String>,
    pub disk: Disk,
    pub skew_ms: Cell<i64>,
    pub stretches: Cell<usize>,
    /// Each with the number of its tab.
    pub tasks: RefCell<Vec<(usize, LocalBoxFuture<'static, ()>)>>,
}
