//! The state that all requests and background jobs share.

use crate::{
    client_files::ClientFiles,
    events::hub::EventHub,
    http::{
        connections::Connections, rate::RateLimiter, site::Site, upload::Uploads,
        work_queues::WorkQueues,
    },
    metrics::requests::Metrics,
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
    pub client: ClientFiles,
    pub events: EventHub,
    pub rate_limiter: RateLimiter,
    pub connections: Connections,
    pub uploads: Uploads,
    pub queues: WorkQueues,
    pub ceremonies: Ceremonies,
    pub metrics: Metrics,
}
