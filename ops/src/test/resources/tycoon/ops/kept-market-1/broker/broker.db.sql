BEGIN TRANSACTION;
CREATE TABLE events (
    job BIGINT NOT NULL REFERENCES jobs (id),
    number BIGINT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (job, number)
);
INSERT INTO "events" VALUES(1,1,'{"version":1,"event":{"number":1,"time":"2030-01-01T00:00:03.573Z","kind":"submitted","message":"Submitted with 1 credits from alice."}}');
CREATE TABLE "flyway_schema_history" (
    "installed_rank" INT NOT NULL PRIMARY KEY,
    "version" VARCHAR(50),
    "description" VARCHAR(200) NOT NULL,
    "type" VARCHAR(20) NOT NULL,
    "script" VARCHAR(1000) NOT NULL,
    "checksum" INT,
    "installed_by" VARCHAR(100) NOT NULL,
    "installed_on" TEXT NOT NULL DEFAULT (strftime('%Y-%m-%d %H:%M:%f','now')),
    "execution_time" INT NOT NULL,
    "success" BOOLEAN NOT NULL
);
INSERT INTO "flyway_schema_history" VALUES(1,'1','jobs','SQL','V1__jobs.sql',1804763302,'','2026-12-22 10:53:03.650',0,1);
CREATE TABLE jobs (
    id BIGINT NOT NULL PRIMARY KEY,
    owner TEXT NOT NULL,
    open BOOLEAN NOT NULL,
    erase_ms BIGINT,
    spec TEXT NOT NULL,
    body TEXT NOT NULL
);
INSERT INTO "jobs" VALUES(1,'guest-87ba3c1a9b289369ad8c00da94',1,NULL,'{"version":1,"spec":{"program":{"command":["echo","kept"],"environment":[]},"needs":{"cpus":1,"memory_bytes":0,"labels":["none"]}}}','{"version":1,"course":{"submitted":"2030-01-01T00:00:03.573Z","span_seconds":3600,"deadline":"2030-01-01T01:00:03.573Z","pace":"0.000277777777777777","last_vm":0,"last_event":1},"purse":{"deposits":[{"hold":12623040000002,"payer":"alice","amount":"1","claimed":true,"refunded":"0"}],"available":"1","charged":"0"},"backlog":{"fresh":0,"again":[],"last_attempt":0,"done":0,"failed":0,"cancelled":0,"stored_bytes":0}}');
CREATE TABLE requests (
    sender TEXT NOT NULL,
    id TEXT NOT NULL,
    content TEXT NOT NULL,
    refused BOOLEAN NOT NULL,
    outcome TEXT NOT NULL,
    time_ms BIGINT NOT NULL,
    PRIMARY KEY (sender, id)
);
INSERT INTO "requests" VALUES('guest-87ba3c1a9b289369ad8c00da94','c4b43f7d54b3dfbea6070471e6250015','f9b4dc23438521be34e3b7aaa79b015eb5b37476d1a232d591b73a71e54440c5',0,'{"id":"1","owner":"guest-87ba3c1a9b289369ad8c00da94","state":"waiting","reason":"it is choosing hosts","budget":"1","spent":"0","refunded":"0","unsettled":"0","rate":"0","tasks":{"total":1,"waiting":1,"running":0,"done":0,"failed":0,"cancelled":0},"submitted":"2030-01-01T00:00:03.573Z","deadline":"2030-01-01T01:00:03.573Z","hosts":[]}',1893456003573);
CREATE TABLE results (
    job BIGINT NOT NULL REFERENCES jobs (id),
    task INTEGER NOT NULL,
    sequence INTEGER NOT NULL,
    failed BOOLEAN NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (job, task),
    UNIQUE (job, sequence)
);
CREATE TABLE tokens (
    hold BIGINT NOT NULL PRIMARY KEY,
    job BIGINT
);
INSERT INTO "tokens" VALUES(12623040000002,1);
CREATE TABLE vms (
    job BIGINT NOT NULL REFERENCES jobs (id),
    number INTEGER NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (job, number)
);
CREATE INDEX "flyway_schema_history_s_idx" ON "flyway_schema_history" ("success");
CREATE INDEX jobs_by_owner ON jobs (owner, id);
CREATE INDEX open_jobs ON jobs (id) WHERE open;
CREATE INDEX jobs_to_erase ON jobs (erase_ms) WHERE erase_ms IS NOT NULL;
COMMIT;
