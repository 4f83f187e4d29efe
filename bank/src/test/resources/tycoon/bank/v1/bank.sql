PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE IF NOT EXISTS "flyway_schema_history" (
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
INSERT INTO flyway_schema_history VALUES(1,'1','ledger','SQL','V1__ledger.sql',-665377634,'','2026-12-21 15:20:30.526',8,1);
CREATE TABLE members (
    name TEXT NOT NULL PRIMARY KEY,
    role TEXT NOT NULL,
    key_hash TEXT NOT NULL,
    certificate TEXT NOT NULL
);
INSERT INTO members VALUES('admin','admin','ac4468d44b1c76c7dd824519693c0843826d6a87c1cd50e6572139845c69f8f1','{"payloadType":"application/vnd.tycoon.certificate.v1+json","payload":"eyJuYW1lIjoiYWRtaW4iLCJyb2xlIjoiYWRtaW4iLCJrZXkiOiJNQ293QlFZREsyVndBeUVBM245ZXdjaE9kcWt3dEhiZlJQTVF4WVVuU2hldlEzR2lQOG5QUE9tMkdQYz0iLCJpc3N1ZWQiOiIyMDMwLTAxLTAxVDAwOjAwOjAwWiJ9","signatures":[{"sig":"MD0CHQCAIXjJnxc6fYS46gpTUGl/js9JmTdnz7K8dEaAAhxKtrM+DC1PKl7mciQQyirf2eIvSk6vh3jnNSYs"}]}');
INSERT INTO members VALUES('alice','user','0dcddf6f7f087f85297957314d130f1f058183bb3735cd6c0979117e88d52f53','{"payloadType":"application/vnd.tycoon.certificate.v1+json","payload":"eyJuYW1lIjoiYWxpY2UiLCJyb2xlIjoidXNlciIsImtleSI6Ik1Db3dCUVlESzJWd0F5RUExYjlLUDh6bkY3QTRpOHduU2V2QlNLMlphYkkvUmU0YllGL1ZoM2hYYXNRPSIsImlzc3VlZCI6IjIwMzAtMDEtMDFUMDA6MDA6MDBaIn0=","signatures":[{"sig":"MDwCHF/Krnx3XCbLy3Uy0wXl5xZkcgM7c/Pt71+yQE8CHHbTrLxF6X+K3hTctfJIgHAAdgRm27pXVEvdxas="}]}');
INSERT INTO members VALUES('host0','host','9c4101bbb9257fdda5458a6e12926f99ab33e37bc1164177b94327107c66e688','{"payloadType":"application/vnd.tycoon.certificate.v1+json","payload":"eyJuYW1lIjoiaG9zdDAiLCJyb2xlIjoiaG9zdCIsImtleSI6Ik1Db3dCUVlESzJWd0F5RUFHTWtZZlFuQzBnTzc5WHQ5czMrR3g1QWZmQ0VjVlZRVjBsTWRlNm9ia0FRPSIsImlzc3VlZCI6IjIwMzAtMDEtMDFUMDA6MDA6MDBaIn0=","signatures":[{"sig":"MD0CHQCG/XmU4WSGI5+aMmxtxh81V3tY6/T9Z8m1utt2Ahx3HiriEzd/kPK54hCdir4B6Mr1UehD8r6QX626"}]}');
INSERT INTO members VALUES('sls0','sls','5c98a766e93f85aa057e69b6b7e60233d17e7a0980b8c3b62a32f1d8ce2fc1c5','{"payloadType":"application/vnd.tycoon.certificate.v1+json","payload":"eyJuYW1lIjoic2xzMCIsInJvbGUiOiJzbHMiLCJrZXkiOiJNQ293QlFZREsyVndBeUVBOTBtd1hLa0pBbmRUajFkS1V6TzBVN0YvUHdTQy81WjUxem9rcmM3UHVxST0iLCJpc3N1ZWQiOiIyMDMwLTAxLTAxVDAwOjAwOjAwWiJ9","signatures":[{"sig":"MD0CHQCYrVTJoRN9ZurfXOGismOtXig2hTGqj7j5s+kGAhw3RsvTxvvovwXcvk2XFZM8mwyukod5I4ziAQT8"}]}');
CREATE TABLE invites (
    name TEXT NOT NULL PRIMARY KEY,
    role TEXT NOT NULL,
    credits_nanos BIGINT NOT NULL,
    secret_hash TEXT NOT NULL,
    expires_ms BIGINT NOT NULL
);
INSERT INTO invites VALUES('carol','user',7000000000,'484f49ba2d11dbce373cd48b20cf43c4636fa42844d946fe233cb4c1caa08a04',1893542400000);
CREATE TABLE sls (
    name TEXT NOT NULL PRIMARY KEY REFERENCES members (name),
    address TEXT NOT NULL,
    port INTEGER NOT NULL,
    pin TEXT NOT NULL,
    announced_ms BIGINT NOT NULL
);
INSERT INTO sls VALUES('sls0','127.0.0.1',7001,'0000000000000000000000000000000000000000000000000000000000000000',1893456000000);
CREATE TABLE blocks (
    number BIGINT NOT NULL PRIMARY KEY,
    header TEXT NOT NULL
);
INSERT INTO blocks VALUES(1,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjEsInByZXZpb3VzIjoiMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMCIsInJvb3QiOiIzNzMwNzdiYWI3NGZjMDVmM2IwNzcwNWY1MmY4ZTgwMTljYmI4MjY1MTZjNTMxYzZjNjY4MzM3NjJjYTQ0ODA5IiwiZmlyc3RfZW50cnkiOjEsInNpemUiOjEsInRpbWUiOiIyMDMwLTAxLTAxVDAwOjAwOjAwWiJ9","signatures":[{"sig":"MDwCHBrs8QyHsFcEhKe5N7gA2CBAOcU6NImZaKl3vwgCHHSLVzzX81u1QtgbSO9UquTpEP+NptOc86Qwxnc="}]}');
INSERT INTO blocks VALUES(2,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjIsInByZXZpb3VzIjoiZjhkNmYxMzc2MDIwNzg3MmZjMzE3MjRlMjFjMTc1MzBhMjM2M2M2N2FkY2Y5NzU2OTRmOTJjN2ZjMDJkODI3NSIsInJvb3QiOiIyYjdlYmI2NWMyMGYwYmI5OWM4ZGVjNzA0OTE5NjU3MjYyNTNjNjY2MDFlMWNlN2M0MDZhNjY5ZjY1ZDg5YTlkIiwiZmlyc3RfZW50cnkiOjIsInNpemUiOjMsInRpbWUiOiIyMDMwLTAxLTAxVDAwOjAwOjAxLjUwMFoifQ==","signatures":[{"sig":"MDwCHCA4AMIGetD9HY2OkLDKr+SqTWt/OQPcnKC1OAwCHGCskm3+ALhTGbw3oGzrj2yC8TmVg22TDef+swI="}]}');
INSERT INTO blocks VALUES(3,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjMsInByZXZpb3VzIjoiYmRmZjhmMjUyNjMzZmZlNTQyZGUyZDUzZDJkMzIxYTU4ZGY5MGM5MDY2NDQ2MzZkNGQ4NDc2NDdkMzFkZDU1OCIsInJvb3QiOiIyYzMzMTk5ZTQ3MDFlMDkxZThkMzRjNjU2MzRhZmI5ZTcxYzhjYzk0ODU4Yzk3NjZkMWFhZGI4M2M0ZjVmMzAzIiwiZmlyc3RfZW50cnkiOjUsInNpemUiOjEsInRpbWUiOiIyMDMwLTAxLTAxVDAwOjAwOjAxLjUwMFoifQ==","signatures":[{"sig":"MD0CHQCon96qOBy9hBK/BiqjQsBDz866lqJELVPqT9ZnAhx2zy4K/V9OvIMymj/fhNjvg06/w4jWhYAcf5N6"}]}');
INSERT INTO blocks VALUES(4,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjQsInByZXZpb3VzIjoiMWY4ZDIzYjBlODEyYzBmYzZiNDEyYjRiMDEzZjk5MTBlNmQ0ODRkODFkYTYyYTFkMGRmYmY2NmE5NGI4YjFmMSIsInJvb3QiOiJhYzM2MzhkNDYyZDVmMTVjMWJjMGNjNWY2ODUwNzE1Y2M2ZWE5Y2I1NDkwNDIzM2FlOGViZjdmYmZlYjVhZjA3IiwiZmlyc3RfZW50cnkiOjYsInNpemUiOjMsInRpbWUiOiIyMDMwLTAxLTAxVDAwOjAwOjAxLjUwMFoifQ==","signatures":[{"sig":"MDwCHGF4Fe4dK353L4YYg0FK6TElGkRCwH4xvboS500CHA1a1AsDMCN7Et9s44GuQSPtlL3QeLfqXN9+tOM="}]}');
CREATE TABLE entries (
    number BIGINT NOT NULL PRIMARY KEY,
    block BIGINT NOT NULL REFERENCES blocks (number),
    payer TEXT NOT NULL,
    payee TEXT NOT NULL,
    json TEXT NOT NULL,
    CHECK (payer <> payee)
);
INSERT INTO entries VALUES(1,1,'mint','alice','{"version":1,"number":1,"time":"2030-01-01T00:00:00Z","kind":"grant","payer":"mint","payee":"alice","amount":"100","memo":"on joining"}');
INSERT INTO entries VALUES(2,2,'alice','host0','{"version":1,"number":2,"time":"2030-01-01T00:00:01.500Z","kind":"hold","payer":"alice","payee":"host0","amount":"10"}');
INSERT INTO entries VALUES(3,2,'alice','host0','{"version":1,"number":3,"time":"2030-01-01T00:00:01.500Z","kind":"hold","payer":"alice","payee":"host0","amount":"2.000000001","memo":"\"café\" \\ \uD83D\uDE00"}');
INSERT INTO entries VALUES(4,2,'alice','host0','{"version":1,"number":4,"time":"2030-01-01T00:00:01.500Z","kind":"hold","payer":"alice","payee":"host0","amount":"5"}');
INSERT INTO entries VALUES(5,3,'alice','admin','{"version":1,"number":5,"time":"2030-01-01T00:00:01.500Z","kind":"transfer","payer":"alice","payee":"admin","amount":"1"}');
INSERT INTO entries VALUES(6,4,'alice','host0','{"version":1,"number":6,"time":"2030-01-01T00:00:01.500Z","kind":"settle","payer":"alice","payee":"host0","amount":"4","hold":2}');
INSERT INTO entries VALUES(7,4,'alice','host0','{"version":1,"number":7,"time":"2030-01-01T00:00:01.500Z","kind":"settle","payer":"alice","payee":"host0","amount":"1","hold":4}');
INSERT INTO entries VALUES(8,4,'alice','host0','{"version":1,"number":8,"time":"2030-01-01T00:00:01.500Z","kind":"release","payer":"alice","payee":"host0","amount":"4","hold":4}');
CREATE TABLE balances (
    name TEXT NOT NULL PRIMARY KEY,
    available_nanos BIGINT NOT NULL,
    held_nanos BIGINT NOT NULL,
    CHECK (held_nanos >= 0 AND (available_nanos >= 0 OR name = 'mint'))
);
INSERT INTO balances VALUES('alice',85999999999,8000000001);
INSERT INTO balances VALUES('mint',-100000000000,0);
INSERT INTO balances VALUES('admin',1000000000,0);
INSERT INTO balances VALUES('host0',5000000000,0);
CREATE TABLE holds (
    number BIGINT NOT NULL PRIMARY KEY REFERENCES entries (number),
    payer TEXT NOT NULL REFERENCES members (name),
    payee TEXT NOT NULL REFERENCES members (name),
    amount_nanos BIGINT NOT NULL,
    settled_nanos BIGINT NOT NULL,
    released_nanos BIGINT NOT NULL,
    CHECK (settled_nanos >= 0 AND released_nanos >= 0 AND settled_nanos + released_nanos <= amount_nanos)
);
INSERT INTO holds VALUES(2,'alice','host0',10000000000,4000000000,0);
INSERT INTO holds VALUES(3,'alice','host0',2000000001,0,0);
INSERT INTO holds VALUES(4,'alice','host0',5000000000,1000000000,4000000000);
CREATE TABLE requests (
    sender TEXT NOT NULL,
    id TEXT NOT NULL,
    content TEXT NOT NULL,
    refused BOOLEAN NOT NULL,
    outcome TEXT NOT NULL,
    time_ms BIGINT NOT NULL,
    PRIMARY KEY (sender, id)
);
INSERT INTO requests VALUES('admin','350595652aa8765b7aef6906c121fd09','0751cc8f41a72b6bc2d6dcb460bccfe373a987ca842778210a615e8de92ffcda',0,'{"bank":{"address":"127.0.0.1","port":44147,"pin":"2e409480eb925380fcbe22a5d151223d9bd9d930bdcfb86526ddd1bda5635459"},"expires":"2030-01-01T01:00:00Z"}',1893456000000);
INSERT INTO requests VALUES('admin','08832e09d28f622d22168f0525cc9a6a','4d3152f183413f2613b91731d4567846fabaf6108678c1f8a8bd10064d57bed2',0,'{"bank":{"address":"127.0.0.1","port":44147,"pin":"2e409480eb925380fcbe22a5d151223d9bd9d930bdcfb86526ddd1bda5635459"},"expires":"2030-01-01T01:00:00Z"}',1893456000000);
INSERT INTO requests VALUES('admin','c9b6bdda6c696c62e5002ce45b24e411','a60dd9641c4d80120ca707c27d29889850bdcb81eb67fa798c54d0601974b1f7',0,'{"bank":{"address":"127.0.0.1","port":44147,"pin":"2e409480eb925380fcbe22a5d151223d9bd9d930bdcfb86526ddd1bda5635459"},"expires":"2030-01-01T01:00:00Z"}',1893456000000);
INSERT INTO requests VALUES('sls0','e378b71f6a49ec7418802bb03e6536bd','74c5c837802a242133f7ae83e29e850ee4facb047ec2a6e2232bcdfe17e30810',0,'{}',1893456000000);
INSERT INTO requests VALUES('admin','82cbfd55e609b734deaa33d0bb69fbef','79bf261afe638fb339eeca188cd25b9a63d6259c0bb44813580cc16ea290fe06',0,'{"bank":{"address":"127.0.0.1","port":44147,"pin":"2e409480eb925380fcbe22a5d151223d9bd9d930bdcfb86526ddd1bda5635459"},"expires":"2030-01-02T00:00:00Z"}',1893456000000);
INSERT INTO requests VALUES('alice','three-holds','91eddaf6bc68f90785a8f537bbd4ccabfdf38ed759b7f88be820b418f1c40618',0,'{"entries":[2,3,4]}',1893456001500);
INSERT INTO requests VALUES('alice','an-overdraft','4461262e99e0d0372baf92d7b8436b4b14c6bca2c7c6f44c9d8fd167fbb80da2',1,'{"code":"insufficient_funds","cause":"alice has 82.999999999 credits available, and this takes 83","remedy":"Spend less, or take back some of the 17.000000001 held credits with ''tycoon refund''."}',1893456001500);
INSERT INTO requests VALUES('alice','c7db8884803ee04647e84b0141f82deb','7a5def5f7f8704262575ec6b638db4ce7779c2d7f164ab4392659d01c62e4fa9',0,'{"entries":[5]}',1893456001500);
INSERT INTO requests VALUES('host0','d62af52d3c6ff8ff1fc4227f76d9ee08','8096e75607ea0f92f9c514fe37b90b9333bbf90bb1e9620209bbd7fef00e2631',0,'{"rejected":[]}',1893456001500);
CREATE INDEX "flyway_schema_history_s_idx" ON "flyway_schema_history" ("success");
CREATE INDEX entries_by_payer ON entries (payer, number);
CREATE INDEX entries_by_payee ON entries (payee, number);
COMMIT;
