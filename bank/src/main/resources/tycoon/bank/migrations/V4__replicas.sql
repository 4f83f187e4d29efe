-- Where each replica listens.
CREATE TABLE roster (
    host TEXT NOT NULL,
    port INTEGER NOT NULL,
    seen_ms BIGINT NOT NULL,
    silent BOOLEAN NOT NULL,
    PRIMARY KEY (host, port)
);

-- JSON: where a broker's standbys listen.
ALTER TABLE services ADD COLUMN others TEXT;
