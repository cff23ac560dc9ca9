//! Running the `hushday` binary, as a server or for a subcommand.

use std::{
    env,
    fs::{self, File},
    io::ErrorKind::{IsADirectory, NotFound},
    path::{Path, PathBuf},
    process::{Child, Command, ExitStatus},
};

use rusqlite::Connection;
use rustix::process::{Pid, Signal, kill_process};
use tempfile::TempDir;

use super::{Browser, Keys, Person, wait_until};

/// The binary, or the one that `HUSHDAY_BINARY` names, without the caller's own settings.
pub fn hushday() -> Command {
    let built = env!("CARGO_BIN_EXE_hushday");
    let mut command = Command::new(env::var_os("HUSHDAY_BINARY").unwrap_or(built.into()));
    for (name, _) in env::vars().filter(|(name, _)| name.starts_with("HUSHDAY_")) {
        command.env_remove(name);
    }
    command
}

/// The binary, under a limit that the shell's `ulimit` sets.
pub fn with_ulimit(limit: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!(r#"ulimit {limit} && exec "$0" "$@""#)]);
    shell.arg(hushday().get_program());
    shell
}

/// A limit on file size fails a write as a full disk does, and needs no mount.
pub fn with_file_size_limit(blocks: u32) -> Command {
    with_ulimit(&format!("-f {blocks}"))
}

/// A server on a free loopback port, in a folder of its own. Its data is in `data` there.
pub struct Server {
    folder: TempDir,
    pub flags: Vec<String>,
    pub address: String,
    child: Option<Child>,
}

impl Server {
    /// It logs every request, and takes a client's address from `X-Forwarded-For`.
    pub fn start() -> Self {
        Self::with(&[])
    }

    pub fn with(flags: &[&str]) -> Self {
        let usual = ["--log-level", "debug", "--trusted-proxy", "127.0.0.1"];
        Self::with_only(&[&usual, flags].concat())
    }

    pub fn unlimited() -> Self {
        Self::with(&["--rate-exempt", "127.0.0.1"])
    }

    pub fn with_only(flags: &[&str]) -> Self {
        let mut server = Self::stopped();
        server.flags = flags.iter().map(|flag| flag.to_string()).collect();
        server.resume();
        server
    }

    pub fn stopped() -> Self {
        // Each test has its own loopback address where the system has many, so that no other
        // test's connection takes the port while this server restarts.
        let mut host = [127, 0, 0, 1];
        if cfg!(target_os = "linux") {
            getrandom::fill(&mut host[1..3]).unwrap();
        }
        let address = format!("{}:0", std::net::Ipv4Addr::from(host));
        Self { folder: tempfile::tempdir().unwrap(), flags: Vec::new(), address, child: None }
    }

    /// Starts again, on the same port and folder.
    pub fn resume(&mut self) {
        self.resume_as(hushday());
    }

    pub fn resume_as(&mut self, mut command: Command) {
        self.stop();
        let log = File::options().create(true).append(true).open(self.path("log")).unwrap();
        command.args(["serve", "--data", "data", "--listen", &self.address]).args(&self.flags);
        command.current_dir(self.folder.path()).stderr(log);
        let mut child = command.stdout(File::create(self.path("out")).unwrap()).spawn().unwrap();
        let mut exited = false;
        wait_until(60, "the server starts", || {
            exited = child.try_wait().unwrap().is_some();
            exited || self.printed().contains('\n')
        });
        self.child = Some(child);
        assert!(!exited, "the server did not start: {}", self.log());
        self.address = self.announced("listening on http://");
    }

    /// What follows `words` in the lines that the server prints as it starts.
    pub fn announced(&self, words: &str) -> String {
        let find = || {
            let printed = self.printed();
            Some(printed.split_once(words)?.1.split_once(['\n', '"'])?.0.to_owned())
        };
        wait_until(60, words, || find().is_some());
        find().unwrap()
    }

    /// A figure such as `VmRSS`. None only where the system is not Linux, and so has no figures.
    pub fn memory_mib(&self, figure: &str) -> Option<f64> {
        if !cfg!(target_os = "linux") {
            return None;
        }
        let path = format!("/proc/{}/status", self.child.as_ref().unwrap().id());
        let status = fs::read_to_string(path).unwrap();
        let kib = status.split_once(figure).expect(figure).1.split_whitespace().nth(1).unwrap();
        Some(kib.parse::<f64>().unwrap() / 1024.0)
    }

    #[track_caller]
    pub fn assert_peak_memory_below(&self, limit_mib: f64) {
        match self.memory_mib("VmHWM") {
            Some(peak) => assert!((1.0..limit_mib).contains(&peak), "{peak} MiB"),
            None => eprintln!("skipped the check of memory, which needs Linux"),
        }
    }

    /// The bytes that the server has read and written so far. It needs Linux.
    pub fn bytes_moved(&self) -> u64 {
        let io = fs::read_to_string(format!("/proc/{}/io", self.child.as_ref().unwrap().id()));
        let counts = io.unwrap();
        let counts = counts.lines().filter_map(|line| line.split_once("char: "));
        counts.map(|(_, count)| count.parse::<u64>().unwrap()).sum()
    }

    pub fn stop(&mut self) -> Option<ExitStatus> {
        self.end(Signal::TERM)
    }

    pub fn kill(&mut self) {
        self.end(Signal::KILL);
    }

    fn end(&mut self, signal: Signal) -> Option<ExitStatus> {
        let mut child = self.child.take()?;
        if child.try_wait().unwrap().is_none() {
            kill_process(Pid::from_child(&child), signal).unwrap();
        }
        child.wait().ok()
    }

    pub fn url(&self) -> String {
        format!("http://{}", self.address)
    }

    pub fn browser(&self) -> Browser {
        Browser::new(self.url())
    }

    /// Signs up as `handle@example.org`.
    pub fn person(&self, handle: &str) -> Person {
        let mut person = Person::new(self.browser(), handle, Keys::random(1));
        person.sign_up(None).ok();
        person
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The names in a folder, sorted.
    pub fn names_in(&self, dir: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(dir)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn printed(&self) -> String {
        fs::read_to_string(self.path("out")).unwrap()
    }

    pub fn log(&self) -> String {
        fs::read_to_string(self.path("log")).unwrap()
    }

    pub fn database(&self) -> Connection {
        Connection::open(self.path("data/hushday.db")).unwrap()
    }

    /// Alters the database behind the server's back, mostly to let time pass.
    pub fn sql(&self, sql: &str) {
        self.database().execute_batch(sql).unwrap();
    }

    pub fn count(&self, table: &str) -> u32 {
        let sql = format!("SELECT count(*) FROM {table}");
        self.database().query_row(&sql, [], |row| row.get(0)).unwrap()
    }

    /// Whether the log or any file in the data folder holds these bytes.
    pub fn files_contain(&self, needle: impl AsRef<[u8]>) -> bool {
        let files = fs::read_dir(self.path("data")).unwrap().map(|entry| entry.unwrap().path());
        files.chain([self.path("log")]).any(|path| file_contains(&path, needle.as_ref()))
    }

    /// For use before a check that `needle` is gone, which would also pass if it was never there.
    #[track_caller]
    pub fn assert_files_contain(&self, needle: impl AsRef<[u8]>) {
        // One scan can miss bytes that move from the WAL to the file while it runs.
        wait_until(5, "the bytes are stored", || self.files_contain(&needle));
    }

    /// It needs a server that logs every request, which shows that the log is being written.
    #[track_caller]
    pub fn assert_logged_no_error(&self) {
        let log = self.log();
        assert!(log.contains("DEBUG"), "the log has no requests");
        assert_eq!(log.lines().find(|line| line.contains("ERROR")), None);
    }

    /// A subcommand in the server's folder.
    pub fn command(&self, mut binary: Command, line: &str) -> Command {
        binary.args(line.split(' ')).env("HUSHDAY_DATA", "data").current_dir(self.folder.path());
        binary
    }

    /// Runs a subcommand in the server's folder. Gives what it printed, or else its complaint.
    pub fn run(&self, line: &str) -> Result<String, String> {
        let output = self.command(hushday(), line).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
    }
}

fn file_contains(path: &Path, needle: &[u8]) -> bool {
    match fs::read(path) {
        Ok(content) => memchr::memmem::find(&content, needle).is_some(),
        // A file can go after it was listed, and a restore leaves a folder of what it replaced.
        Err(error) if matches!(error.kind(), NotFound | IsADirectory) => false,
        Err(error) => panic!("cannot scan {}: {error}", path.display()),
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.kill();
    }
}
