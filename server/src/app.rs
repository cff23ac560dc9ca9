//! What all requests share.

use crate::{
    events::Events,
    http::{
        client::Client, connections::Connections, lanes::Lanes, rate::Rates, site::Site,
        upload::Uploads,
    },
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
    pub connections: Connections,
    pub uploads: Uploads,
    pub lanes: Lanes,
    pub ceremonies: Ceremonies,
    pub metrics: Metrics,
}
