-- A slot's mean price is spent / seconds. A slot in which the host was down or closed has no row.
CREATE TABLE prices (
    step_seconds BIGINT NOT NULL,
    slot BIGINT NOT NULL,
    resource TEXT NOT NULL,
    spent DOUBLE PRECISION NOT NULL CHECK (spent >= 0),
    seconds DOUBLE PRECISION NOT NULL CHECK (seconds > 0),
    PRIMARY KEY (step_seconds, slot, resource)
);
