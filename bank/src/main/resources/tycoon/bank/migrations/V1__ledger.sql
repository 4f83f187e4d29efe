-- Only SQL that SQLite and PostgreSQL share. Money is in billionths of a credit, and times are since 1970.

CREATE TABLE members (
    name TEXT NOT NULL PRIMARY KEY,
    role TEXT NOT NULL,
    key_hash TEXT NOT NULL,
    certificate TEXT NOT NULL
);

CREATE TABLE invites (
    name TEXT NOT NULL PRIMARY KEY,
    role TEXT NOT NULL,
    credits_nanos BIGINT NOT NULL,
    secret_hash TEXT NOT NULL,
    expires_ms BIGINT NOT NULL
);

CREATE TABLE sls (
    name TEXT NOT NULL PRIMARY KEY REFERENCES members (name),
    address TEXT NOT NULL,
    port INTEGER NOT NULL,
    pin TEXT NOT NULL,
    announced_ms BIGINT NOT NULL
);

-- The ledger. Rows of these two tables are never changed or removed.
CREATE TABLE blocks (
    number BIGINT NOT NULL PRIMARY KEY,
    header TEXT NOT NULL
);

-- The json is the entry, exactly as it was hashed; the other columns are for finding it.
CREATE TABLE entries (
    number BIGINT NOT NULL PRIMARY KEY,
    block BIGINT NOT NULL REFERENCES blocks (number),
    payer TEXT NOT NULL,
    payee TEXT NOT NULL,
    json TEXT NOT NULL,
    CHECK (payer <> payee)
);

CREATE INDEX entries_by_payer ON entries (payer, number);
CREATE INDEX entries_by_payee ON entries (payee, number);

-- What the entries add up to.
CREATE TABLE balances (
    name TEXT NOT NULL PRIMARY KEY,
    available_nanos BIGINT NOT NULL,
    held_nanos BIGINT NOT NULL,
    CHECK (held_nanos >= 0 AND (available_nanos >= 0 OR name = 'mint'))
);

CREATE TABLE holds (
    number BIGINT NOT NULL PRIMARY KEY REFERENCES entries (number),
    payer TEXT NOT NULL REFERENCES members (name),
    payee TEXT NOT NULL REFERENCES members (name),
    amount_nanos BIGINT NOT NULL,
    settled_nanos BIGINT NOT NULL,
    released_nanos BIGINT NOT NULL,
    CHECK (settled_nanos >= 0 AND released_nanos >= 0 AND settled_nanos + released_nanos <= amount_nanos)
);

-- The first outcome of every request that could change something.
CREATE TABLE requests (
    sender TEXT NOT NULL,
    id TEXT NOT NULL,
    content TEXT NOT NULL,
    refused BOOLEAN NOT NULL,
    outcome TEXT NOT NULL,
    time_ms BIGINT NOT NULL,
    PRIMARY KEY (sender, id)
);
