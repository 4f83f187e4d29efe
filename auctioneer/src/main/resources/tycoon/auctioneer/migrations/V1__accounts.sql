-- AUTOINCREMENT, so that a VM's number is never used for another.
CREATE TABLE accounts (
    vm INTEGER PRIMARY KEY AUTOINCREMENT,
    body TEXT NOT NULL
);

-- Amounts are in billionths of a credit. A hold that went back uncredited has no vm.
CREATE TABLE holds (
    seen INTEGER PRIMARY KEY,
    id BIGINT NOT NULL UNIQUE,
    vm BIGINT,
    request TEXT NOT NULL,
    amount BIGINT NOT NULL,
    total BIGINT NOT NULL DEFAULT 0 CHECK (total BETWEEN 0 AND amount),
    closed BOOLEAN NOT NULL DEFAULT FALSE,
    due BOOLEAN NOT NULL DEFAULT FALSE
);
CREATE INDEX open_holds ON holds (vm) WHERE NOT closed;
CREATE INDEX due_holds ON holds (id) WHERE due;

CREATE TABLE events (
    owner TEXT NOT NULL,
    number BIGINT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (owner, number)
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
CREATE INDEX requests_by_time ON requests (time_ms);

-- One row while the host is draining.
CREATE TABLE drain (
    refunds_at_ms BIGINT NOT NULL
);
