-- What has been put down to each hold of its account's use.
ALTER TABLE holds ADD COLUMN cpu_hours DOUBLE PRECISION NOT NULL DEFAULT 0;
ALTER TABLE holds ADD COLUMN memory_gib_hours DOUBLE PRECISION NOT NULL DEFAULT 0;
ALTER TABLE holds ADD COLUMN disk_gib_hours DOUBLE PRECISION NOT NULL DEFAULT 0;
CREATE INDEX holds_by_vm ON holds (vm);

-- The restores of the bank after which every total has been marked due again.
CREATE TABLE restores (
    next_entry BIGINT NOT NULL PRIMARY KEY
);
