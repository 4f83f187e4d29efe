-- Where each SLS and each broker last said that it listens. Its role in members tells which it is.
ALTER TABLE sls RENAME TO services;

-- Set while something is left of a hold that has a lifetime.
ALTER TABLE holds ADD COLUMN expires_ms BIGINT;
CREATE INDEX holds_by_expiry ON holds (expires_ms) WHERE expires_ms IS NOT NULL;
