//! What all requests share.

use crate::{
    events::Events,
    http::{client::Client, lanes::Lanes, rate::Rates, site::Site},
    metrics::Metrics,
    secrets::ServerKey,
    security::ceremonies::Ceremonies,
    settings::Settings,
    store::{Store, folder::Folder},
};

pub struct App {
    pub settings: Settings,
    pub site: Site,
    pub folder: Folder,
    pub store: Store,
    pub key: ServerKey,
    pub client: Client,
    pub events: Events,
    pub rates: Rates,
    pub lanes: Lanes,
    pub ceremonies: Ceremonies,
    pub metrics: Metrics,
}
