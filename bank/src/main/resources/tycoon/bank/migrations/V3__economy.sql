-- One row. The edition is that of the bulletin, and the charter is the hash of the one in the table documents.
CREATE TABLE head (
    edition BIGINT NOT NULL,
    charter TEXT NOT NULL
);
INSERT INTO head (edition, charter) VALUES (1, '');

-- What the bank has one of, as JSON: its signed charter, its policy and its last audit.
CREATE TABLE documents (
    name TEXT NOT NULL PRIMARY KEY,
    json TEXT NOT NULL
);

CREATE TABLE revoked_keys (
    key_hash TEXT NOT NULL PRIMARY KEY
);

-- A member is barred while their key is revoked, and endowed once they have had the starting grant.
ALTER TABLE members ADD COLUMN joined_ms BIGINT NOT NULL DEFAULT 0;
ALTER TABLE members ADD COLUMN barred BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE members ADD COLUMN endowed BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE members ADD COLUMN owner TEXT;
CREATE INDEX members_by_role ON members (role, name);

CREATE TABLE projects (
    name TEXT NOT NULL PRIMARY KEY,
    lead TEXT NOT NULL REFERENCES members (name)
);

CREATE TABLE seats (
    project TEXT NOT NULL REFERENCES projects (name),
    member TEXT NOT NULL REFERENCES members (name),
    cap_nanos BIGINT,
    PRIMARY KEY (project, member)
);

-- What each member has spent and holds of a project's credits. Like the balances, it is what the entries add up to.
CREATE TABLE drawn (
    project TEXT NOT NULL,
    member TEXT NOT NULL,
    nanos BIGINT NOT NULL,
    PRIMARY KEY (project, member)
);

ALTER TABLE entries ADD COLUMN project TEXT;
CREATE INDEX entries_by_project ON entries (project, number) WHERE project IS NOT NULL;

-- The available credits that lapse, as JSON, and when the first of them do.
ALTER TABLE balances ADD COLUMN lots TEXT;
ALTER TABLE balances ADD COLUMN lapses_ms BIGINT;
CREATE INDEX balances_by_lapse ON balances (lapses_ms) WHERE lapses_ms IS NOT NULL;

-- JSON: where a hold's credits came from, unless simply from its payer, and what a host has put down to it.
ALTER TABLE holds ADD COLUMN source TEXT;
ALTER TABLE holds ADD COLUMN used TEXT;
CREATE INDEX open_holds ON holds (number) WHERE settled_nanos + released_nanos < amount_nanos;

-- What hosts have reported, by the day since 1970 on which they did. People's own credits have the project ''.
CREATE TABLE usage_days (
    day BIGINT NOT NULL,
    member TEXT NOT NULL,
    project TEXT NOT NULL,
    host TEXT NOT NULL,
    nanos BIGINT NOT NULL,
    cpu_hours DOUBLE PRECISION NOT NULL,
    memory_gib_hours DOUBLE PRECISION NOT NULL,
    disk_gib_hours DOUBLE PRECISION NOT NULL,
    PRIMARY KEY (day, member, project, host)
);
