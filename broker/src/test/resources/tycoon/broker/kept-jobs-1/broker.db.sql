BEGIN TRANSACTION;
CREATE TABLE events (
    job BIGINT NOT NULL REFERENCES jobs (id),
    number BIGINT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (job, number)
);
INSERT INTO "events" VALUES(1,1,'{"version":1,"event":{"number":1,"time":"2030-01-01T00:00:00Z","kind":"submitted","message":"Submitted with 10 credits from alice."}}');
INSERT INTO "events" VALUES(1,2,'{"version":1,"event":{"number":2,"time":"2030-01-01T00:00:00.500Z","kind":"host_added","message":"It has a VM on host0."}}');
INSERT INTO "events" VALUES(1,3,'{"version":1,"event":{"number":3,"time":"2030-01-01T00:00:04.250Z","kind":"ended","message":"It has failed: 1 of 3 tasks failed."}}');
INSERT INTO "events" VALUES(1,4,'{"version":1,"event":{"number":4,"time":"2030-01-01T00:00:04.750Z","kind":"refunded","message":"9.978619655 credits went back to alice."}}');
INSERT INTO "events" VALUES(2,1,'{"version":1,"event":{"number":1,"time":"2030-01-01T00:00:04.750Z","kind":"submitted","message":"Submitted with 1 credits from alice."}}');
INSERT INTO "events" VALUES(2,2,'{"version":1,"event":{"number":2,"time":"2030-01-01T00:00:05.250Z","kind":"host_added","message":"It has a VM on host0."}}');
INSERT INTO "events" VALUES(2,3,'{"version":1,"event":{"number":3,"time":"2030-01-01T00:00:06Z","kind":"ended","message":"It has failed: the set-up step failed with status 100 (no such package); see: tycoon logs 2 --setup."}}');
INSERT INTO "events" VALUES(2,4,'{"version":1,"event":{"number":4,"time":"2030-01-01T00:00:06.500Z","kind":"refunded","message":"1 credits went back to alice."}}');
INSERT INTO "events" VALUES(3,1,'{"version":1,"event":{"number":1,"time":"2030-01-01T00:00:06.500Z","kind":"submitted","message":"Submitted with 10 credits from alice."}}');
INSERT INTO "events" VALUES(3,2,'{"version":1,"event":{"number":2,"time":"2030-01-01T00:00:07Z","kind":"host_added","message":"It has a VM on host0."}}');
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
INSERT INTO "flyway_schema_history" VALUES(1,'1','jobs','SQL','V1__jobs.sql',1804763302,'','2026-12-22 10:52:50.069',5,1);
CREATE TABLE jobs (
    id BIGINT NOT NULL PRIMARY KEY,
    owner TEXT NOT NULL,
    open BOOLEAN NOT NULL,
    erase_ms BIGINT,
    spec TEXT NOT NULL,
    body TEXT NOT NULL
);
INSERT INTO "jobs" VALUES(1,'alice',0,1896048004750,'{"version":1,"spec":{"program":{"command":["work"],"environment":[]},"array":{"spans":[{"first":1,"last":3,"step":1}]},"needs":{"cpus":1,"memory_bytes":0,"labels":[]},"faults":{"retries":0,"backups":true,"wait_for_boost_seconds":86400}}}','{"version":1,"course":{"submitted":"2030-01-01T00:00:00Z","span_seconds":1000,"deadline":"2030-01-01T00:16:40Z","pace":"0.01","ending":{"state":"failed","reason":"1 of 3 tasks failed","time":"2030-01-01T00:00:04.250Z","files_kept_until":"2030-01-31T00:00:04.750Z"},"last_vm":1,"last_event":4},"purse":{"deposits":[{"hold":1,"payer":"alice","amount":"10","claimed":true,"refunded":"9.978619655"}],"available":"0","charged":"0.021380345"},"backlog":{"fresh":3,"again":[],"last_attempt":3,"done":2,"failed":1,"cancelled":0,"typical_seconds":1,"stored_bytes":21}}');
INSERT INTO "jobs" VALUES(2,'alice',0,1896048006500,'{"version":1,"spec":{"program":{"command":["work"],"environment":[]},"array":{"spans":[{"first":1,"last":1,"step":1}]},"needs":{"cpus":1,"memory_bytes":0,"labels":[]},"faults":{"retries":0,"backups":true,"wait_for_boost_seconds":86400}}}','{"version":1,"course":{"submitted":"2030-01-01T00:00:04.750Z","span_seconds":1000,"deadline":"2030-01-01T00:16:44.750Z","pace":"0.001","ending":{"state":"failed","reason":"the set-up step failed with status 100 (no such package); see: tycoon logs 2 --setup","time":"2030-01-01T00:00:06Z","files_kept_until":"2030-01-31T00:00:06.500Z"},"last_vm":1,"last_event":4},"purse":{"deposits":[{"hold":4,"payer":"alice","amount":"1","claimed":true,"refunded":"1"}],"available":"0","charged":"0"},"backlog":{"fresh":0,"again":[],"last_attempt":0,"done":0,"failed":0,"cancelled":0,"stored_bytes":0}}');
INSERT INTO "jobs" VALUES(3,'alice',1,NULL,'{"version":1,"spec":{"program":{"command":["work"],"environment":[]},"array":{"spans":[{"first":1,"last":3,"step":1}]},"needs":{"cpus":1,"memory_bytes":0,"labels":[]},"faults":{"retries":0,"backups":true,"wait_for_boost_seconds":86400}}}','{"version":1,"course":{"submitted":"2030-01-01T00:00:06.500Z","span_seconds":1000,"deadline":"2030-01-01T00:16:46.500Z","pace":"0.01","last_vm":1,"last_event":2},"purse":{"deposits":[{"hold":7,"payer":"alice","amount":"10","claimed":true,"refunded":"0"}],"available":"7.500005001","charged":"0"},"backlog":{"fresh":2,"again":[],"last_attempt":2,"done":1,"failed":0,"cancelled":0,"typical_seconds":1,"stored_bytes":7}}');
CREATE TABLE requests (
    sender TEXT NOT NULL,
    id TEXT NOT NULL,
    content TEXT NOT NULL,
    refused BOOLEAN NOT NULL,
    outcome TEXT NOT NULL,
    time_ms BIGINT NOT NULL,
    PRIMARY KEY (sender, id)
);
INSERT INTO "requests" VALUES('alice','389a9ef787edf16abe8fabf636f23403','e320e06d1ede864c19b992aeb016f748c01ff91b8ab198ab85badcf2d24ab92f',0,'{"id":"1","owner":"alice","state":"waiting","reason":"it is choosing hosts","budget":"10","spent":"0","refunded":"0","unsettled":"0","rate":"0","tasks":{"total":3,"waiting":3,"running":0,"done":0,"failed":0,"cancelled":0},"submitted":"2030-01-01T00:00:00Z","deadline":"2030-01-01T00:16:40Z","hosts":[]}',1893456000000);
INSERT INTO "requests" VALUES('alice','5538bc58d07fade1d75b599c9baeaea8','0ac79b5fd54d9f559d677346a3922307254ae1fce5220cfce436c0c9df3b23f1',0,'{"id":"2","owner":"alice","state":"waiting","reason":"it is choosing hosts","budget":"1","spent":"0","refunded":"0","unsettled":"0","rate":"0","tasks":{"total":1,"waiting":1,"running":0,"done":0,"failed":0,"cancelled":0},"submitted":"2030-01-01T00:00:04.750Z","deadline":"2030-01-01T00:16:44.750Z","hosts":[]}',1893456004750);
INSERT INTO "requests" VALUES('alice','4197a595e86efbd7034afe6298f87a44','67b781d4f7f0e9660389b107f08c3d64afb83a22bd08956b06bff496bac1abeb',0,'{"id":"3","owner":"alice","state":"waiting","reason":"it is choosing hosts","budget":"10","spent":"0","refunded":"0","unsettled":"0","rate":"0","tasks":{"total":3,"waiting":3,"running":0,"done":0,"failed":0,"cancelled":0},"submitted":"2030-01-01T00:00:06.500Z","deadline":"2030-01-01T00:16:46.500Z","hosts":[]}',1893456006500);
CREATE TABLE results (
    job BIGINT NOT NULL REFERENCES jobs (id),
    task INTEGER NOT NULL,
    sequence INTEGER NOT NULL,
    failed BOOLEAN NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (job, task),
    UNIQUE (job, sequence)
);
INSERT INTO "results" VALUES(1,1,1,0,'{"version":1,"status":{"index":1,"state":"done","host":"host0","attempt":1,"failures":0,"exit_status":0,"ran_for_seconds":1,"sequence":1},"pieces":[{"part":"stdout","spool":1,"offset":0,"length":7}]}');
INSERT INTO "results" VALUES(1,2,2,1,'{"version":1,"status":{"index":2,"state":"failed","host":"host0","attempt":2,"failures":1,"exit_status":7,"reason":"exit status 7","ran_for_seconds":1,"sequence":2},"pieces":[{"part":"stdout","spool":1,"offset":7,"length":7}]}');
INSERT INTO "results" VALUES(1,3,3,0,'{"version":1,"status":{"index":3,"state":"done","host":"host0","attempt":3,"failures":0,"exit_status":0,"ran_for_seconds":1,"sequence":3},"pieces":[{"part":"stdout","spool":1,"offset":14,"length":7}]}');
INSERT INTO "results" VALUES(3,1,1,0,'{"version":1,"status":{"index":1,"state":"done","host":"host0","attempt":1,"failures":0,"exit_status":0,"ran_for_seconds":1,"sequence":1},"pieces":[{"part":"stdout","spool":1,"offset":0,"length":7}]}');
CREATE TABLE tokens (
    hold BIGINT NOT NULL PRIMARY KEY,
    job BIGINT
);
INSERT INTO "tokens" VALUES(1,1);
INSERT INTO "tokens" VALUES(4,2);
INSERT INTO "tokens" VALUES(7,3);
CREATE TABLE vms (
    job BIGINT NOT NULL REFERENCES jobs (id),
    number INTEGER NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (job, number)
);
INSERT INTO "vms" VALUES(3,1,'{"version":1,"offer":{"host":"host0","certificate":{"payloadType":"application/vnd.tycoon.certificate.v1+json","payload":"eyJuYW1lIjoiaG9zdDAiLCJyb2xlIjoiaG9zdCIsImtleSI6Ik1Db3dCUVlESzJWd0F5RUFVZnVldjBFdUtoRTlvQnNwNTl1ZGVoYWlDZ0NzSlBacHRxMzNSVEZEMHRrPSIsImlzc3VlZCI6IjIwMzAtMDEtMDFUMDA6MDA6MDBaIn0=","signatures":[{"sig":"GIqRaaPMLyYRNrs0O5NwlJcPQcf7nsJRCECcSoxB5Ep0moI8/azoBYuu10luEyFaf4C/CBZTZuq5m2dKGz66Dw=="}]},"endpoint":{"address":"127.0.0.1","port":1,"pin":"0000000000000000000000000000000000000000000000000000000000000000"},"time":"2030-01-01T00:00:06.750Z","cpu":{"capacity":1,"price":"0","reserve_price":"0"},"memory":{"capacity":8589934592,"price":"0","reserve_price":"0"},"disk":{"capacity":8589934592,"price":"0","reserve_price":"0"},"availability":"open","images":[]},"stage":"open","fundings":[{"id":"7c179e766fb6e0e0bc7a6755c06c6d4a","amount":"2.499994999","opening":{"cpu":"2.374995249","memory":"0.0999998","disk":"0.02499995","interval_seconds":249.937,"steady":true},"stage":"credited","hold":8,"settled":"0"}],"work":{"attempts":[{"number":2,"task":{"index":2,"failures":0,"losses":0},"given":"2030-01-01T00:00:08.750Z","frozen_before_seconds":0}],"finished":1,"frozen_for_seconds":0}}');
CREATE INDEX "flyway_schema_history_s_idx" ON "flyway_schema_history" ("success");
CREATE INDEX jobs_by_owner ON jobs (owner, id);
CREATE INDEX open_jobs ON jobs (id) WHERE open;
CREATE INDEX jobs_to_erase ON jobs (erase_ms) WHERE erase_ms IS NOT NULL;
COMMIT;
