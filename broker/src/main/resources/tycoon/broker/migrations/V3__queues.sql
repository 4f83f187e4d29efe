-- A queue is open until it has been closed and has neither a job nor a credit left.
CREATE TABLE queues (
    id BIGINT NOT NULL PRIMARY KEY,
    name TEXT NOT NULL,
    open BOOLEAN NOT NULL,
    body TEXT NOT NULL
);
CREATE UNIQUE INDEX open_queues ON queues (name) WHERE open;
