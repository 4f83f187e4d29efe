-- Only SQL that SQLite and PostgreSQL share. Each body is JSON that states its own version.

-- A job is open while it has work to do or money to account for.
CREATE TABLE jobs (
    id BIGINT NOT NULL PRIMARY KEY,
    owner TEXT NOT NULL,
    open BOOLEAN NOT NULL,
    erase_ms BIGINT,
    spec TEXT NOT NULL,
    body TEXT NOT NULL
);
CREATE INDEX jobs_by_owner ON jobs (owner, id);
CREATE INDEX open_jobs ON jobs (id) WHERE open;
CREATE INDEX jobs_to_erase ON jobs (erase_ms) WHERE erase_ms IS NOT NULL;

CREATE TABLE vms (
    job BIGINT NOT NULL REFERENCES jobs (id),
    number INTEGER NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (job, number)
);

-- The key is why a task has only one result.
CREATE TABLE results (
    job BIGINT NOT NULL REFERENCES jobs (id),
    task INTEGER NOT NULL,
    sequence INTEGER NOT NULL,
    failed BOOLEAN NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (job, task),
    UNIQUE (job, sequence)
);

CREATE TABLE events (
    job BIGINT NOT NULL REFERENCES jobs (id),
    number BIGINT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (job, number)
);

-- The key is why a token works once. One that was given back has no job.
CREATE TABLE tokens (
    hold BIGINT NOT NULL PRIMARY KEY,
    job BIGINT
);

CREATE TABLE requests (
    sender TEXT NOT NULL,
    id TEXT NOT NULL,
    content TEXT NOT NULL,
    refused BOOLEAN NOT NULL,
    outcome TEXT NOT NULL,
    time_ms BIGINT NOT NULL,
    PRIMARY KEY (sender, id)
);
