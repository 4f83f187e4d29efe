-- One row: whose database this is, the number of the one term that may commit, and who last had the jobs' files.
CREATE TABLE tenure (
    broker TEXT NOT NULL,
    term BIGINT NOT NULL,
    process TEXT NOT NULL
);
INSERT INTO tenure (broker, term, process) VALUES ('', 0, '');

-- Where the broker and its standbys listen.
CREATE TABLE roster (
    host TEXT NOT NULL,
    port INTEGER NOT NULL,
    seen_ms BIGINT NOT NULL,
    silent BOOLEAN NOT NULL,
    PRIMARY KEY (host, port)
);
