BEGIN TRANSACTION;
CREATE TABLE events (
    job BIGINT NOT NULL REFERENCES jobs (id),
    number BIGINT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (job, number)
);
INSERT INTO "events" VALUES(1,1,'{"version":1,"event":{"number":1,"time":"2030-01-01T00:00:03.573Z","kind":"submitted","message":"Submitted with 1 credits from alice."}}');
INSERT INTO "events" VALUES(2,1,'{"version":1,"event":{"number":1,"time":"2030-01-01T00:01:04.988Z","kind":"submitted","message":"Submitted to the queue lab."}}');
INSERT INTO "events" VALUES(3,1,'{"version":1,"event":{"number":1,"time":"2030-01-01T00:01:05.266Z","kind":"submitted","message":"Submitted with 3 credits from admin."}}');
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
INSERT INTO "flyway_schema_history" VALUES(2,'2','standbys','SQL','V2__standbys.sql',683802456,'','2026-12-23 07:25:56.616',1,1);
INSERT INTO "flyway_schema_history" VALUES(3,'3','queues','SQL','V3__queues.sql',-1523002339,'','2026-12-23 07:25:56.629',0,1);
CREATE TABLE jobs (
    id BIGINT NOT NULL PRIMARY KEY,
    owner TEXT NOT NULL,
    open BOOLEAN NOT NULL,
    erase_ms BIGINT,
    spec TEXT NOT NULL,
    body TEXT NOT NULL
);
INSERT INTO "jobs" VALUES(1,'guest-87ba3c1a9b289369ad8c00da94',1,NULL,'{"version":1,"spec":{"program":{"command":["echo","kept"],"environment":[]},"needs":{"cpus":1,"memory_bytes":0,"labels":["none"]}}}','{"version":1,"course":{"submitted":"2030-01-01T00:00:03.573Z","span_seconds":3600,"deadline":"2030-01-01T01:00:03.573Z","pace":"0.000277777777777777","last_vm":0,"last_event":1},"purse":{"deposits":[{"hold":12623040000002,"payer":"alice","amount":"1","claimed":true,"refunded":"0"}],"available":"1","charged":"0"},"backlog":{"fresh":0,"again":[],"last_attempt":0,"done":0,"failed":0,"cancelled":0,"stored_bytes":0}}');
INSERT INTO "jobs" VALUES(2,'admin',1,NULL,'{"version":1,"spec":{"program":{"command":["sh","-c","true"],"environment":[]},"needs":{"cpus":1,"memory_bytes":0,"labels":["none"]}},"contract":{"ticket":{"queue":1,"placement":{"queue":"lab","weight":1,"minimum":0}}}}','{"version":1,"course":{"submitted":"2030-01-01T00:01:04.987Z","span_seconds":3600,"deadline":"2030-01-01T01:01:04.988Z","pace":"0","last_vm":0,"last_event":1},"purse":{"deposits":[{"hold":12623040000005,"payer":"admin","amount":"0","claimed":true,"refunded":"0"}],"available":"0","charged":"0"},"backlog":{"fresh":0,"again":[],"last_attempt":0,"done":0,"failed":0,"cancelled":0,"stored_bytes":0}}');
INSERT INTO "jobs" VALUES(3,'admin',1,NULL,'{"version":1,"spec":{"name":"stages.yaml","program":{"command":[],"script":"case $TYCOON_STAGE in\n''map'') exec sh -c ''echo a > a'' ;;\n''reduce'') exec sh -c ''cat a'' ;;\nesac\n","environment":[]},"array":{"spans":[{"first":1,"last":3,"step":1}]},"needs":{"cpus":1,"memory_bytes":0,"labels":["none"]},"stages":[{"name":"map","tasks":2,"weight":1,"reads":"all"},{"name":"reduce","tasks":1,"weight":1,"reads":"all"}]}}','{"version":1,"course":{"submitted":"2030-01-01T00:01:05.266Z","span_seconds":3600,"deadline":"2030-01-01T01:01:05.266Z","pace":"0.000833333333333333","last_vm":0,"last_event":1},"purse":{"deposits":[{"hold":12623040000007,"payer":"admin","amount":"3","claimed":true,"refunded":"0"}],"available":"3","charged":"0"},"backlog":{"fresh":0,"again":[],"last_attempt":0,"done":0,"failed":0,"cancelled":0,"stored_bytes":0}}');
CREATE TABLE queues (
    id BIGINT NOT NULL PRIMARY KEY,
    name TEXT NOT NULL,
    open BOOLEAN NOT NULL,
    body TEXT NOT NULL
);
INSERT INTO "queues" VALUES(1,'lab',1,'{"version":1,"queue":{"id":1,"name":"lab","owner":"admin","setup":{"rate":"0.01","members":[],"rules":{"order":"deadline","max_running":2147483647,"pools":[],"preemption":{"minimum_timeout_seconds":5,"fair_timeout_seconds":30,"max_suspensions":5,"max_frozen_bytes":8589934592}}},"purse":{"deposits":[{"hold":12623040000005,"payer":"admin","amount":"30","claimed":true,"refunded":"0"}],"available":"30","charged":"0"},"closing":false}}');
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
INSERT INTO "requests" VALUES('admin','budget-12623040000005','0e4c9d14755badd3c2a7e098c9847aad133ee1926251d5aa613de702ef83129b',0,'{"name":"lab","owner":"admin","closing":false,"setup":{"rate":"0.01","members":[],"rules":{"order":"deadline","max_running":2147483647,"pools":[],"preemption":{"minimum_timeout_seconds":5,"fair_timeout_seconds":30,"max_suspensions":5,"max_frozen_bytes":8589934592}}},"budget":"30","spent":"0","left":"30","slots":0,"jobs":[]}',1893456064842);
INSERT INTO "requests" VALUES('admin','0ee921ccbbc63ed34a4e9cde4a94d014','8842ef1c1a8147b51161e33f95a691c5cf77b0f10187ee5a76e32b915a164a5e',0,'{"id":"2","owner":"admin","state":"waiting","reason":"it is choosing hosts","budget":"0","spent":"0","refunded":"0","unsettled":"0","rate":"0","tasks":{"total":1,"waiting":1,"running":0,"done":0,"failed":0,"cancelled":0},"submitted":"2030-01-01T00:01:04.987Z","deadline":"2030-01-01T01:01:04.988Z","hosts":[],"queue":"lab"}',1893456064988);
INSERT INTO "requests" VALUES('admin','budget-12623040000007','14efc490f170d1254a391b9e2dee5c4fed4bd31d156829cec5f78bc0499de95f',0,'{"id":"3","name":"stages.yaml","owner":"admin","state":"waiting","reason":"it is choosing hosts","budget":"3","spent":"0","refunded":"0","unsettled":"0","rate":"0","tasks":{"total":3,"waiting":3,"running":0,"done":0,"failed":0,"cancelled":0},"submitted":"2030-01-01T00:01:05.266Z","deadline":"2030-01-01T01:01:05.266Z","hosts":[],"stage":"map"}',1893456065266);
CREATE TABLE results (
    job BIGINT NOT NULL REFERENCES jobs (id),
    task INTEGER NOT NULL,
    sequence INTEGER NOT NULL,
    failed BOOLEAN NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (job, task),
    UNIQUE (job, sequence)
);
CREATE TABLE roster (
    host TEXT NOT NULL,
    port INTEGER NOT NULL,
    seen_ms BIGINT NOT NULL,
    silent BOOLEAN NOT NULL,
    PRIMARY KEY (host, port)
);
CREATE TABLE tenure (
    broker TEXT NOT NULL,
    term BIGINT NOT NULL,
    process TEXT NOT NULL
);
INSERT INTO "tenure" VALUES('',0,'');
CREATE TABLE tokens (
    hold BIGINT NOT NULL PRIMARY KEY,
    job BIGINT
);
INSERT INTO "tokens" VALUES(12623040000002,1);
INSERT INTO "tokens" VALUES(12623040000005,0);
INSERT INTO "tokens" VALUES(12623040000007,3);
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
CREATE UNIQUE INDEX open_queues ON queues (name) WHERE open;
COMMIT;
