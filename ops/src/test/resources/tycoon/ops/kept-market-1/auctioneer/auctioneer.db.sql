BEGIN TRANSACTION;
CREATE TABLE accounts (
    vm INTEGER PRIMARY KEY AUTOINCREMENT,
    body TEXT NOT NULL
);
INSERT INTO "accounts" VALUES(1,'{"tenancy":{"vm":{"number":1},"owner":"alice","name":"default","login_keys":["ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIJSjt/uJsBP1bhUDE9M3+mkYLGe2tHfgd3k/HxnESeg4"],"min_memory_bytes":0},"phase":"open","stakes":{"cpu":{"bid":{"balance":"1","interval_seconds":10000000,"carry":0},"decided":"2030-01-01T00:00:03.424000880Z","spent":"0","warn_below":"0.1"},"memory":{"bid":{"balance":"1","interval_seconds":10000000,"carry":0},"decided":"2030-01-01T00:00:03.424000880Z","spent":"0","warn_below":"0.1"},"disk":{"bid":{"balance":"1","interval_seconds":10000000,"carry":0},"decided":"2030-01-01T00:00:03.424000880Z","spent":"0","warn_below":"0.1"}},"meter":{"run":"vm1","counter_seconds":0,"at_nanos":2297746890851,"total_seconds":0,"disk_bytes":0,"kept":{"cpu_hours":0,"memory_gib_hours":0,"disk_gib_hours":0}}}');
CREATE TABLE drain (
    refunds_at_ms BIGINT NOT NULL
);
CREATE TABLE events (
    owner TEXT NOT NULL,
    number BIGINT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (owner, number)
);
INSERT INTO "events" VALUES('alice',1,'{"number":1,"time":"2030-01-01T00:00:03.441213708Z","account":"default","kind":"created","message":"The account is open with 3 credits."}');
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
INSERT INTO "flyway_schema_history" VALUES(1,'1','accounts','SQL','V1__accounts.sql',1970844057,'','2026-12-22 10:53:03.516',1,1);
INSERT INTO "flyway_schema_history" VALUES(2,'2','prices','SQL','V2__prices.sql',-507462781,'','2026-12-22 10:53:03.519',0,1);
INSERT INTO "flyway_schema_history" VALUES(3,'3','usage','SQL','V3__usage.sql',1459555028,'','2026-12-22 10:53:03.524',2,1);
CREATE TABLE holds (
    seen INTEGER PRIMARY KEY,
    id BIGINT NOT NULL UNIQUE,
    vm BIGINT,
    request TEXT NOT NULL,
    amount BIGINT NOT NULL,
    total BIGINT NOT NULL DEFAULT 0 CHECK (total BETWEEN 0 AND amount),
    closed BOOLEAN NOT NULL DEFAULT FALSE,
    due BOOLEAN NOT NULL DEFAULT FALSE
, cpu_hours DOUBLE PRECISION NOT NULL DEFAULT 0, memory_gib_hours DOUBLE PRECISION NOT NULL DEFAULT 0, disk_gib_hours DOUBLE PRECISION NOT NULL DEFAULT 0);
INSERT INTO "holds" VALUES(1,12623040000000,1,'c5ae94dad1080bbfd0b2d4866d85b32b',3000000000,0,0,0,0.0,0.0,0.0);
CREATE TABLE prices (
    step_seconds BIGINT NOT NULL,
    slot BIGINT NOT NULL,
    resource TEXT NOT NULL,
    spent DOUBLE PRECISION NOT NULL CHECK (spent >= 0),
    seconds DOUBLE PRECISION NOT NULL CHECK (seconds > 0),
    PRIMARY KEY (step_seconds, slot, resource)
);
INSERT INTO "prices" VALUES(10,189345600,'cpu',0.0,8.0545274);
INSERT INTO "prices" VALUES(10,189345600,'memory',0.0,8.0545274);
INSERT INTO "prices" VALUES(10,189345600,'disk',0.0,8.0545274);
INSERT INTO "prices" VALUES(300,6311520,'cpu',0.0,8.0545274);
INSERT INTO "prices" VALUES(300,6311520,'memory',0.0,8.0545274);
INSERT INTO "prices" VALUES(300,6311520,'disk',0.0,8.0545274);
INSERT INTO "prices" VALUES(1800,1051920,'cpu',0.0,8.0545274);
INSERT INTO "prices" VALUES(1800,1051920,'memory',0.0,8.0545274);
INSERT INTO "prices" VALUES(1800,1051920,'disk',0.0,8.0545274);
CREATE TABLE requests (
    sender TEXT NOT NULL,
    id TEXT NOT NULL,
    content TEXT NOT NULL,
    refused BOOLEAN NOT NULL,
    outcome TEXT NOT NULL,
    time_ms BIGINT NOT NULL,
    PRIMARY KEY (sender, id)
);
INSERT INTO "requests" VALUES('alice','c5ae94dad1080bbfd0b2d4866d85b32b','65b746459b0af68aff449fd130b7e27f418aa21b13f3b2d55a6acc1d97a86195',0,'{"host":"auctioneer","account":"default","state":"running","notices":[],"cpu_time_seconds":0,"cpu":{"balance":"1","interval_seconds":10000000,"steady":false,"bid":"0.0000001","share":1,"usage":0,"capacity":2,"price":"0","spending":"0","spent":"0"},"memory":{"balance":"1","interval_seconds":10000000,"steady":false,"bid":"0.0000001","share":1,"usage":0,"capacity":12616466432,"price":"0","spending":"0","spent":"0"},"disk":{"balance":"1","interval_seconds":10000000,"steady":false,"bid":"0.0000001","share":1,"usage":0,"capacity":42547019776,"price":"0","spending":"0","spent":"0"},"vm":{"memory":{"used_bytes":0,"entitled_bytes":12616466432,"limit_bytes":12616466432},"disk":{"used_bytes":0,"entitled_bytes":42547019776,"limit_bytes":42547019776},"min_memory_bytes":0,"waiting":false,"kills":0}}',1893456003446);
CREATE TABLE restores (
    next_entry BIGINT NOT NULL PRIMARY KEY
);
INSERT INTO "restores" VALUES(12623040000000);
CREATE INDEX "flyway_schema_history_s_idx" ON "flyway_schema_history" ("success");
CREATE INDEX open_holds ON holds (vm) WHERE NOT closed;
CREATE INDEX due_holds ON holds (id) WHERE due;
CREATE INDEX requests_by_time ON requests (time_ms);
CREATE INDEX holds_by_vm ON holds (vm);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('accounts',1);
COMMIT;
