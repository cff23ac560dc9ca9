//! The baseline: bare SQLite and an idle HTTP server, the least that these rows could cost.

use std::{
    net::TcpListener,
    path::Path,
    sync::{
        atomic::{AtomicUsize, Ordering},
        mpsc,
    },
    thread,
    time::Duration,
};

use actix_web::{App, HttpServer, dev::ServerHandle, rt::System, web};
use rusqlite::{Connection, params};

use crate::{measuring::timed, support::*};

/// One table, as durable as the server's, whose rows can be found by id and read in order.
pub struct BareSqlite(Connection);

impl BareSqlite {
    pub fn new(path: &Path) -> Self {
        let db = Connection::open(path).unwrap();
        db.execute_batch(
            "PRAGMA journal_mode = WAL;
             PRAGMA synchronous = FULL;
             CREATE TABLE rows (seq INTEGER PRIMARY KEY, id BLOB UNIQUE, nonce BLOB, ciphertext BLOB)",
        )
        .unwrap();
        Self(db)
    }

    /// The times to write and to read.
    pub fn measure(mut self, rows: &[Value], batch: usize) -> [Duration; 2] {
        let columns =
            |row: &Value| ["id", "nonce", "ciphertext"].map(|name| decode(&text(&row[name])));
        let rows: Vec<_> = rows.iter().map(columns).collect();
        let ((), writing) = timed(|| rows.chunks(batch).for_each(|rows| self.write(rows)));
        let (bytes, reading) = timed(|| self.read());
        assert_eq!(bytes, rows.iter().flatten().map(Vec::len).sum::<usize>());
        [writing, reading]
    }

    fn write(&mut self, rows: &[[Vec<u8>; 3]]) {
        let transaction = self.0.transaction().unwrap();
        let mut insert = transaction.prepare("INSERT INTO rows VALUES (NULL, ?, ?, ?)").unwrap();
        for [id, nonce, ciphertext] in rows {
            insert.execute(params![id, nonce, ciphertext]).unwrap();
        }
        drop(insert);
        transaction.commit().unwrap();
    }

    fn read(&self) -> usize {
        let mut select =
            self.0.prepare("SELECT id, nonce, ciphertext FROM rows ORDER BY seq").unwrap();
        let length =
            |row: &rusqlite::Row, column| row.get_ref_unwrap(column).as_blob().unwrap().len();
        let lengths =
            select.query_map([], |row| Ok((0..3).map(|column| length(row, column)).sum::<usize>()));
        lengths.unwrap().map(Result::unwrap).sum()
    }
}

/// Takes in each body and drops it, and hands out ready-made pages in turn.
pub struct IdleHttp {
    pub url: String,
    handle: ServerHandle,
}

impl IdleHttp {
    pub fn start(pages: Vec<Vec<u8>>) -> Self {
        type Pages = web::Data<(Vec<web::Bytes>, AtomicUsize)>;
        let pages = Pages::new((pages.into_iter().map(Into::into).collect(), 0.into()));
        let next = async |pages: Pages| pages.0[pages.1.fetch_add(1, Ordering::Relaxed)].clone();
        let routes = move || {
            let app = App::new().app_data(pages.clone()).app_data(web::PayloadConfig::new(1 << 20));
            let app = app.route("/api/rows", web::get().to(next));
            app.route("/api/rows", web::post().to(async |_: web::Bytes| "{}"))
        };
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let (started, handle) = mpsc::channel();
        thread::spawn(move || {
            System::new().block_on(async {
                let server = HttpServer::new(routes).workers(1).tcp_nodelay(true).disable_signals();
                let server = server.listen(listener).unwrap().run();
                started.send(server.handle()).unwrap();
                server.await
            })
        });
        Self { url, handle: handle.recv().unwrap() }
    }
}

impl Drop for IdleHttp {
    fn drop(&mut self) {
        System::new().block_on(self.handle.stop(false));
    }
}
