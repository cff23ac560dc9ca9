-- Times are seconds since 1970. AUTOINCREMENT keeps a deleted account's number from being reused.
CREATE TABLE accounts (
    id             INTEGER PRIMARY KEY AUTOINCREMENT,
    public_id      BLOB    NOT NULL UNIQUE,
    email          TEXT    NOT NULL UNIQUE,
    handle         TEXT    NOT NULL UNIQUE COLLATE NOCASE,
    -- The handle with look-alike characters made equal.
    handle_shape   TEXT    NOT NULL UNIQUE,
    admin          INTEGER NOT NULL,
    disabled       INTEGER NOT NULL DEFAULT 0,
    created_at     INTEGER NOT NULL,
    generation     INTEGER NOT NULL,
    write_key_hash BLOB    NOT NULL,
    seq            INTEGER NOT NULL DEFAULT 0,
    used_bytes     INTEGER NOT NULL DEFAULT 0
) STRICT;

-- The data key, wrapped once for the password and once for the recovery code.
CREATE TABLE slots (
    account       INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
    secret        TEXT    NOT NULL CHECK (secret IN ('password', 'recovery')),
    memory_kib    INTEGER NOT NULL,
    passes        INTEGER NOT NULL,
    salt          BLOB    NOT NULL,
    auth_salt     BLOB,
    verifier_hash TEXT    NOT NULL,
    wrapped_dek   BLOB    NOT NULL,
    nonce         BLOB    NOT NULL,
    PRIMARY KEY (account, secret)
) STRICT;

CREATE TABLE rows (
    account    INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
    id         BLOB    NOT NULL,
    seq        INTEGER NOT NULL,
    generation INTEGER NOT NULL,
    nonce      BLOB    NOT NULL,
    ciphertext BLOB    NOT NULL,
    UNIQUE (account, id)
) STRICT;
CREATE INDEX rows_in_order ON rows (account, seq);

CREATE TABLE heads (
    account    INTEGER PRIMARY KEY REFERENCES accounts ON DELETE CASCADE,
    generation INTEGER NOT NULL,
    nonce      BLOB    NOT NULL,
    ciphertext BLOB    NOT NULL
) STRICT;

CREATE TABLE sessions (
    id         BLOB    PRIMARY KEY,
    token_hash BLOB    NOT NULL UNIQUE,
    account    INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
    device     TEXT    NOT NULL,
    address    TEXT    NOT NULL,
    created_at INTEGER NOT NULL,
    used_at    INTEGER NOT NULL
) STRICT;
CREATE INDEX sessions_of_account ON sessions (account);

-- Secrets are sealed under the server key. `pending` waits for its first code.
CREATE TABLE authenticators (
    account   INTEGER PRIMARY KEY REFERENCES accounts ON DELETE CASCADE,
    secret    BLOB,
    pending   BLOB,
    last_step INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE backup_codes (
    account   INTEGER NOT NULL REFERENCES authenticators ON DELETE CASCADE,
    code_hash BLOB    NOT NULL,
    PRIMARY KEY (account, code_hash)
) STRICT;

CREATE TABLE passkeys (
    id          BLOB    PRIMARY KEY,
    account     INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
    name        TEXT    NOT NULL,
    -- The public key and counter, as webauthn-rs writes them.
    credential  TEXT    NOT NULL,
    created_at  INTEGER NOT NULL,
    used_at     INTEGER,
    wrapped_dek BLOB,
    nonce       BLOB
) STRICT;
CREATE INDEX passkeys_of_account ON passkeys (account);

-- Counts of wrong guesses. `counter` and `subject` are keyed hashes, so that no email address or
-- network address is kept, and an address with no account is counted like any other.
CREATE TABLE guesses (
    counter      BLOB    PRIMARY KEY,
    subject      BLOB,
    failures     INTEGER NOT NULL,
    locked_until INTEGER NOT NULL,
    expires_at   INTEGER NOT NULL
) STRICT;

CREATE TABLE security_log (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    at      INTEGER NOT NULL,
    event   TEXT    NOT NULL,
    account INTEGER REFERENCES accounts ON DELETE CASCADE,
    -- For an admin's action, the admin's account, or 0 for the command line.
    actor   INTEGER,
    address TEXT,
    device  TEXT
) STRICT;
CREATE INDEX security_log_of_account ON security_log (account, at);

CREATE TRIGGER security_log_is_not_changed BEFORE UPDATE ON security_log
BEGIN SELECT RAISE(ABORT, 'the security log is append-only'); END;

CREATE TRIGGER security_log_is_not_replaced BEFORE INSERT ON security_log
WHEN EXISTS (SELECT 1 FROM security_log WHERE id = NEW.id)
BEGIN SELECT RAISE(ABORT, 'the security log is append-only'); END;

-- An entry goes after 365 days, or with its account.
CREATE TRIGGER security_log_is_kept BEFORE DELETE ON security_log
WHEN OLD.at > unixepoch() - 365 * 86400
    AND (OLD.account IS NULL OR EXISTS (SELECT 1 FROM accounts WHERE id = OLD.account))
BEGIN SELECT RAISE(ABORT, 'the security log is append-only'); END;

CREATE TABLE invites (
    id         BLOB    PRIMARY KEY,
    token_hash BLOB    NOT NULL UNIQUE,
    -- Printed at a start with no accounts, and void once there is one.
    for_first  INTEGER NOT NULL,
    created_at INTEGER NOT NULL,
    expires_at INTEGER NOT NULL
) STRICT;

-- Shared copies, in the clear. `position` orders them, so no time of posting is kept.
CREATE TABLE activities (
    position     INTEGER PRIMARY KEY AUTOINCREMENT,
    id           BLOB    NOT NULL UNIQUE,
    account      INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
    public       INTEGER NOT NULL,
    title        TEXT    NOT NULL,
    loc_label    TEXT,
    loc_lat      REAL,
    loc_lng      REAL,
    scheduled_at TEXT,
    -- Title, place and tags in lower case, which SQLite can only make of ASCII.
    search_text  TEXT    NOT NULL
) STRICT;
CREATE INDEX activities_of_account ON activities (account);

CREATE TABLE tags (
    id   INTEGER PRIMARY KEY,
    name TEXT    NOT NULL UNIQUE
) STRICT;

CREATE TABLE activity_tags (
    activity INTEGER NOT NULL REFERENCES activities ON DELETE CASCADE,
    tag      INTEGER NOT NULL REFERENCES tags,
    PRIMARY KEY (activity, tag)
) STRICT, WITHOUT ROWID;
CREATE INDEX activities_of_tag ON activity_tags (tag);

CREATE TRIGGER unused_tags_go AFTER DELETE ON activity_tags
WHEN NOT EXISTS (SELECT 1 FROM activity_tags WHERE tag = OLD.tag)
BEGIN DELETE FROM tags WHERE id = OLD.tag; END;

-- Copies that an admin removed, so that the owner's devices do not put them back.
CREATE TABLE removed_activities (
    id      BLOB    PRIMARY KEY,
    account INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE
) STRICT;

-- Deletions whose bytes may still lie in the file. Being stored, they outlast a crash.
CREATE TABLE erasures (
    id    INTEGER PRIMARY KEY AUTOINCREMENT,
    scope TEXT    NOT NULL CHECK (scope IN ('shared', 'wraps', 'all'))
) STRICT;

-- What the subcommands need to know of the last `hushday serve`.
CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;
