BEGIN TRANSACTION;
CREATE TABLE balances (
    name TEXT NOT NULL PRIMARY KEY,
    available_nanos BIGINT NOT NULL,
    held_nanos BIGINT NOT NULL, lots TEXT, lapses_ms BIGINT,
    CHECK (held_nanos >= 0 AND (available_nanos >= 0 OR name = 'mint'))
);
INSERT INTO "balances" VALUES('alice',105000000000,0,'{"lots":[{"amount":"5","expires":"2030-01-01T12:00:00.441Z"}]}',1893499200441);
INSERT INTO "balances" VALUES('mint',-245000000000,0,NULL,NULL);
INSERT INTO "balances" VALUES('mallory',100000000000,0,NULL,NULL);
INSERT INTO "balances" VALUES('atlas',40000000000,0,NULL,NULL);
CREATE TABLE blocks (
    number BIGINT NOT NULL PRIMARY KEY,
    header TEXT NOT NULL
);
INSERT INTO "blocks" VALUES(1,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjEsInByZXZpb3VzIjoiMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMCIsInJvb3QiOiI1Zjg4NWVhYTM2N2JjNmI4MmM3NWY1NjVkNzZkZWU1M2FkYThjNjYzY2NlODBiZTBhZjA3NmY1ODExZmZkYzVmIiwiZmlyc3RfZW50cnkiOjEsInNpemUiOjEsInRpbWUiOiIyMDMwLTAxLTAxVDAwOjAwOjAwLjE3NFoifQ==","signatures":[{"sig":"MD0CHQCDk7PAhpdhPx9jQci5QWUwFvpqfAVRjiFQ6x+7AhwRkVTpBvBtJGrrj/aXMPXFxs+Bn12P+iEBH2PP"}]}');
INSERT INTO "blocks" VALUES(2,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjIsInByZXZpb3VzIjoiYmQ2ZTMzMTk0M2I1NGMyZDgyN2NkNTMzNDA0OWIyZWE4OTQ3ZWIyN2MxZDllZDM1OTc2ZjZkYTY2NGNjMDVkZiIsInJvb3QiOiJiNjQ2ZTI0YmQ2OGZkMjgwYTIyN2FmZDE0YTE5OGVkOGM1NmRjZTBmYTk2NzU4NWNkYTZjZTgyMWUzNjE3NDIwIiwiZmlyc3RfZW50cnkiOjIsInNpemUiOjEsInRpbWUiOiIyMDMwLTAxLTAxVDAwOjAwOjAwLjIyMloifQ==","signatures":[{"sig":"MD4CHQCX0yXMoXH1iz4ln+dgrBO2a0r+ApcwG/IikQqEAh0AqfTKqE/pGAXovQQuiH/MLQSJZy48cB6PcizG7A=="}]}');
INSERT INTO "blocks" VALUES(3,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjMsInByZXZpb3VzIjoiYTU5MjEyZTAyYjYyM2Q5ZWRkZmQ2ZjBhMThjMmJlNjZjYTVmOTA2YjNjMTlkOWFiZDZmODZiMjdmNzlkYmY2ZiIsInJvb3QiOiI4MGQxOWQ4YjIxYzE0OTQ2YmQzMmFhYjg2NjM0ZTZmN2IxMDk0MjBlY2NhMmYyYzAzMmY1ZWUyYmMyZWRhNmY2IiwiZmlyc3RfZW50cnkiOjMsInNpemUiOjEsInRpbWUiOiIyMDMwLTAxLTAxVDAwOjAwOjAwLjQwM1oifQ==","signatures":[{"sig":"MD0CHACKK9IFgamBGu7bFYks582JCkNOnbSZAmzmpKoCHQCubcdwqn/Fi70ubypWq5j85caA7bqSzJRDuybG"}]}');
INSERT INTO "blocks" VALUES(4,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjQsInByZXZpb3VzIjoiNDU1YzgwMTNlNmNiYTYzNjg3OWU3MGIxNTM1MzE2NjFkMjU0NGI0MjE4MmQzMmEzODBjMGZiZWU3MDJhY2IwOCIsInJvb3QiOiI3ZDQ1YTI0YWM4ZGY1YzVlYmYyZDMxNGVkZWJiZGVjODU5ZTIzZjRmYmI0NDQ4N2JlZGQyOWFiNTQ3YjBiMzY2IiwiZmlyc3RfZW50cnkiOjQsInNpemUiOjEsInRpbWUiOiIyMDMwLTAxLTAxVDAwOjAwOjAwLjQ0MVoifQ==","signatures":[{"sig":"MD4CHQCaBJ+DP1Ba9iZjh40rvbBQf4Hq3xU08zYipro9Ah0AsVqJFhzoRz1mAzFKruhNnqYwTEu+wZVNuhLcDA=="}]}');
CREATE TABLE documents (
    name TEXT NOT NULL PRIMARY KEY,
    json TEXT NOT NULL
);
INSERT INTO "documents" VALUES('charter','{"payloadType":"application/vnd.tycoon.charter.v1+json","payload":"eyJrZXlzIjpbeyJrZXkiOiJNSUlEUWpDQ0FqVUdCeXFHU000NEJBRXdnZ0lvQW9JQkFRQ1BlVFhadWFycHY2dnRpSHJQU1ZHMjh5N0ZuanV2TnhqbzZzU1dIejc5TmdiblExR3B4Qmd6T2JnSjU4S3VIRk9icDBkYmhkQVJyYmkwZVlkMVNZUnBYS3dPanhTek5nZ29vaS82SnhFS1BXS3BrMFUwQ2FEK2FXeEdXUGhMM1NDQm5EY0pvQkJYc1pXdHpRQWpQYnBVaExZcEg1MWtqdmlEUklaM2w1enNCTFEwcHF3dWRlbVlYZUk5c0NrdndSR01uL3FkZ1lIbk00MjNrcmN3MTdualNWa3ZhQW1ZY2hVNUZlbzlhNHRHVThZelJZK0FPektrd3VEeWNwQWxiazQvaWpzSU9LSEVVT1RoakJvcG8zM2ZYcUZEM2t0bS93U1FQdFhQRmlQaFdOU0h4Z2pwZnlFYzJCM0tJOHR1T0FkbCtDTGpRcjVJVEFWMk9UbGdITlpuQWgwQXV2YVdwb1Y0OTkvZTUvcG55WGZIaGU4eXNqTzY1WURBdk5WcFhRS0NBUUFXcGx4WUlFaFFjRTUxQXFPWFZ3UU5OTm82TkhqQlZOVGtwY0F0SkM3Z1Q1Ym1Ia3ZRa0VxOXJJODM3ckhnbnpHQzBqeVFROHRrTDRnQVFXRHQrY29Kc3lCMnA1d3lwaWZ5Uno2Umg1dWl4T2RFdlNDQlZFeTFXNEFzTm8wZnFEN1VpZWxPRDZCb2pqSkNpbHg0eEhqR2pRVW50eHlhT3JzTEMrRXNSR2lXT2VmVHpuVGJFQnBscWl1SDlreG9KdHMreHk5TFZabURTN1R0c0M5OGtPbWtsdE9sWFZOYjYveEYxUFlaOWo4OTdidUhPU1hDOGlUZ2R6RXBiYWlIN0I1SFNQaCsrMS9ldDFTRU1Xc2lNdDdsVTkydkFoRXJEUjhDMmpDWE1pVCtKNjdhaTUxTEtTTFp1b3ZqbnRuaEE2WThVb0VMeG9pMzR1MURGdUh2Rjl2ZUE0SUJCUUFDZ2dFQU0vQ01keTJZQXNVWjRRT3BhZmZGM1VpcGZSR2FYaXd6KzltanE3V0xtNXpjUVRDTlV4d0VwY0JFVzVrb3IxaysyNVQ1bWFWRGtIWW5HaytjaXNONk9DeCsxaHFlVmhWbkxJZEMvcFZOSjkyQi95Rml5VzhQazRJTExhVTFLeDdGcVhGUWw2dTg4WHFuZS9Gd0lUd3Brdnlhdm1aRnJTOGZFZzVrK1RUTis3MkhkVU5JTUtIVTNmT1NGSHdzYWhhbHFkUUpoeWtCUlRNZ2xDM1A4dlVGenZpY0hrdVpSSEFlNCtJamp4am1aVUdFRnlzTjhuQmlIcVFoemxQblQ2ZTdwNFFpelRIdUVJUnkzMzBtMWp0emhLZnczY1hRcENxM3FHSjJMVkRLUmkxWUJqSnFqK2NvU1pPWCtxRXVwbGRaWWVCalFJU1FWY0I3KzRKNU9zbmczZz09IiwiZmlyc3RfYmxvY2siOjF9XSwidm91Y2hlZCI6W10sImdhcHMiOltdfQ==","signatures":[{"sig":"MDwCHHLwEv/NY4uTcPDx18cRTgQgLQSiA+ihlLiuKX0CHAvqpU7dMq/lO/EdIt+UoGdEoGgh6CXbGzL4UTM="}]}');
INSERT INTO "documents" VALUES('policy','{"policy":{"loop":"open","period_seconds":86400,"income":"7","starting_grant":"0","tax":{"percent":2,"above":"500"}},"next":"2030-01-02T00:00:00Z","after":""}');
INSERT INTO "documents" VALUES('bank.key','{"pem":"-----BEGIN PRIVATE KEY-----\nMIICXQIBADCCAjUGByqGSM44BAEwggIoAoIBAQCPeTXZuarpv6vtiHrPSVG28y7F\nnjuvNxjo6sSWHz79NgbnQ1GpxBgzObgJ58KuHFObp0dbhdARrbi0eYd1SYRpXKwO\njxSzNggooi/6JxEKPWKpk0U0CaD+aWxGWPhL3SCBnDcJoBBXsZWtzQAjPbpUhLYp\nH51kjviDRIZ3l5zsBLQ0pqwudemYXeI9sCkvwRGMn/qdgYHnM423krcw17njSVkv\naAmYchU5Feo9a4tGU8YzRY+AOzKkwuDycpAlbk4/ijsIOKHEUOThjBopo33fXqFD\n3ktm/wSQPtXPFiPhWNSHxgjpfyEc2B3KI8tuOAdl+CLjQr5ITAV2OTlgHNZnAh0A\nuvaWpoV499/e5/pnyXfHhe8ysjO65YDAvNVpXQKCAQAWplxYIEhQcE51AqOXVwQN\nNNo6NHjBVNTkpcAtJC7gT5bmHkvQkEq9rI837rHgnzGC0jyQQ8tkL4gAQWDt+coJ\nsyB2p5wypifyRz6Rh5uixOdEvSCBVEy1W4AsNo0fqD7UielOD6BojjJCilx4xHjG\njQUntxyaOrsLC+EsRGiWOefTznTbEBplqiuH9kxoJts+xy9LVZmDS7TtsC98kOmk\nltOlXVNb6/xF1PYZ9j897buHOSXC8iTgdzEpbaiH7B5HSPh++1/et1SEMWsiMt7l\nU92vAhErDR8C2jCXMiT+J67ai51LKSLZuovjntnhA6Y8UoELxoi34u1DFuHvF9ve\nBB8CHQCjECYHzVAczpgJh60s7Du5LaHlQAfP2txXxTgW\n-----END PRIVATE KEY-----\n"}');
INSERT INTO "documents" VALUES('tls.pem','{"pem":"-----BEGIN PRIVATE KEY-----\nMEECAQAwEwYHKoZIzj0CAQYIKoZIzj0DAQcEJzAlAgEBBCCORqBNP2C0TOG55HIo\nEMPfYeHmP5E4ikt0XD7g1mSoIQ==\n-----END PRIVATE KEY-----\n-----BEGIN CERTIFICATE-----\nMIIBDzCBt6ADAgECAgEBMAoGCCqGSM49BAMCMBExDzANBgNVBAMMBnR5Y29vbjAg\nFw03MDAxMDEwMDAwMDBaGA85OTk5MTIzMTIzNTk1OVowETEPMA0GA1UEAwwGdHlj\nb29uMFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAEhebKcIDW4lD+AP6InI2oeuKh\nEmJ/ZYEXJ1NzhK4pLgAcb+ShwrgUqjR0pRIEtFzaMWMfNN4mBgTHjUnFSNTabDAK\nBggqhkjOPQQDAgNHADBEAiByyd3qUNaJiQVm+KOKSFA/tMyhVbg2knoqb5V6ZnQT\njwIgdOPaMIFgQvjxj67dNi+o3lFMOYpqgELL5w/om2nJQnk=\n-----END CERTIFICATE-----\n"}');
CREATE TABLE drawn (
    project TEXT NOT NULL,
    member TEXT NOT NULL,
    nanos BIGINT NOT NULL,
    PRIMARY KEY (project, member)
);
CREATE TABLE entries (
    number BIGINT NOT NULL PRIMARY KEY,
    block BIGINT NOT NULL REFERENCES blocks (number),
    payer TEXT NOT NULL,
    payee TEXT NOT NULL,
    json TEXT NOT NULL, project TEXT,
    CHECK (payer <> payee)
);
INSERT INTO "entries" VALUES(1,1,'mint','alice','{"version":1,"number":1,"time":"2030-01-01T00:00:00.174Z","kind":"grant","payer":"mint","payee":"alice","amount":"100","memo":"on joining"}',NULL);
INSERT INTO "entries" VALUES(2,2,'mint','mallory','{"version":1,"number":2,"time":"2030-01-01T00:00:00.222Z","kind":"grant","payer":"mint","payee":"mallory","amount":"100","memo":"on joining"}',NULL);
INSERT INTO "entries" VALUES(3,3,'mint','atlas','{"version":1,"number":3,"time":"2030-01-01T00:00:00.403Z","kind":"grant","payer":"mint","payee":"atlas","amount":"40"}',NULL);
INSERT INTO "entries" VALUES(4,4,'mint','alice','{"version":1,"number":4,"time":"2030-01-01T00:00:00.441Z","kind":"grant","payer":"mint","payee":"alice","amount":"5","expires":"2030-01-01T12:00:00.441Z"}',NULL);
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
INSERT INTO "flyway_schema_history" VALUES(1,'1','ledger','SQL','V1__ledger.sql',-665377634,'','2026-12-22 10:53:02.969',0,1);
INSERT INTO "flyway_schema_history" VALUES(2,'2','brokers','SQL','V2__brokers.sql',611464258,'','2026-12-22 10:53:02.972',1,1);
INSERT INTO "flyway_schema_history" VALUES(3,'3','economy','SQL','V3__economy.sql',1339824964,'','2026-12-22 10:53:02.980',4,1);
CREATE TABLE head (
    edition BIGINT NOT NULL,
    charter TEXT NOT NULL
);
INSERT INTO "head" VALUES(1893456000358,'84a18793f2e8740308c971ea71714cbaaeae872a8ab9f269caeb64e35fc6c3a8');
CREATE TABLE holds (
    number BIGINT NOT NULL PRIMARY KEY REFERENCES entries (number),
    payer TEXT NOT NULL REFERENCES members (name),
    payee TEXT NOT NULL REFERENCES members (name),
    amount_nanos BIGINT NOT NULL,
    settled_nanos BIGINT NOT NULL,
    released_nanos BIGINT NOT NULL, expires_ms BIGINT, source TEXT, used TEXT,
    CHECK (settled_nanos >= 0 AND released_nanos >= 0 AND settled_nanos + released_nanos <= amount_nanos)
);
CREATE TABLE invites (
    name TEXT NOT NULL PRIMARY KEY,
    role TEXT NOT NULL,
    credits_nanos BIGINT NOT NULL,
    secret_hash TEXT NOT NULL,
    expires_ms BIGINT NOT NULL
);
CREATE TABLE members (
    name TEXT NOT NULL PRIMARY KEY,
    role TEXT NOT NULL,
    key_hash TEXT NOT NULL,
    certificate TEXT NOT NULL
, joined_ms BIGINT NOT NULL DEFAULT 0, barred BOOLEAN NOT NULL DEFAULT FALSE, endowed BOOLEAN NOT NULL DEFAULT FALSE, owner TEXT);
INSERT INTO "members" VALUES('admin','admin','e9ed2239d824be70e29cf0abf429eec38a183ff47f87713a4729cf303209cb48','{"payloadType":"application/vnd.tycoon.certificate.v1+json","payload":"eyJuYW1lIjoiYWRtaW4iLCJyb2xlIjoiYWRtaW4iLCJrZXkiOiJNQ293QlFZREsyVndBeUVBSjVkV0tITTRLUW0wVEtJdVluWjB0VEpyQWU2N0tQNEV2Z3VON3VVVnhXWT0iLCJpc3N1ZWQiOiIyMDMwLTAxLTAxVDAwOjAwOjAwLjEwOVoifQ==","signatures":[{"sig":"MD0CHQCDhaU94Ll2cgJTcFxvqgSxp25qguf/6V+zjzV2Ahx4/DHZNntYGUD5zEGuMDCCTVvOVnISSUX+aGGE"}]}',1893456000109,0,0,NULL);
INSERT INTO "members" VALUES('alice','user','a878acec4e07620a6218116a6326b1f75ea3ce3474c9d6363410e041ad91622e','{"payloadType":"application/vnd.tycoon.certificate.v1+json","payload":"eyJuYW1lIjoiYWxpY2UiLCJyb2xlIjoidXNlciIsImtleSI6Ik1Db3dCUVlESzJWd0F5RUFaYUF5TGhYeHZ4ditjZmx4ZDBMeTVJNHRPUXgzOUM3WnlBRm8zbU50emtRPSIsImlzc3VlZCI6IjIwMzAtMDEtMDFUMDA6MDA6MDAuMTc0WiJ9","signatures":[{"sig":"MD0CHArs3iF6LlkmJLohOZI2+27LD3a4NTax0wwNeOoCHQCKoarF0GBO6AafBO1UriE5uOLGvwIJOUA1rnsQ"}]}',1893456000174,0,0,NULL);
INSERT INTO "members" VALUES('mallory','user','39b76fde03fcf522a4e2cb16d175ba6640b78989619b64549c5ecc6ddeb28484','{"payloadType":"application/vnd.tycoon.certificate.v1+json","payload":"eyJuYW1lIjoibWFsbG9yeSIsInJvbGUiOiJ1c2VyIiwia2V5IjoiTUNvd0JRWURLMlZ3QXlFQU1zaTZSaXRmYVBwZHdEaENyODVaVDFSRXdvY3ZEblAwRndROTIrdEVrbHM9IiwiaXNzdWVkIjoiMjAzMC0wMS0wMVQwMDowMDowMC4yMjJaIn0=","signatures":[{"sig":"MDwCHFlXV3yyh+rJlFI5as8D3Y6yGaGtrDmrjuB6s5MCHChQF6hTsmSO5Cyc9F3uvZuDLdsOSWcxNkJyER0="}]}',1893456000222,1,0,NULL);
CREATE TABLE projects (
    name TEXT NOT NULL PRIMARY KEY,
    lead TEXT NOT NULL REFERENCES members (name)
);
INSERT INTO "projects" VALUES('atlas','admin');
CREATE TABLE requests (
    sender TEXT NOT NULL,
    id TEXT NOT NULL,
    content TEXT NOT NULL,
    refused BOOLEAN NOT NULL,
    outcome TEXT NOT NULL,
    time_ms BIGINT NOT NULL,
    PRIMARY KEY (sender, id)
);
INSERT INTO "requests" VALUES('admin','3a223747a2eab18e852ee2adca8c29f0','081c75d2165ecb0168c11383efd3feb4cdb834b06889045099519d09a4ecb9dc',0,'{"bank":{"address":"127.0.0.1","port":36881,"pin":"10ebdd45e434a9dab5cf1a435d20e39ae8c3f4d57da23a9901b245c6b0e0baec"},"expires":"2030-01-01T01:00:00.165Z"}',1893456000165);
INSERT INTO "requests" VALUES('admin','4a832744e2216e02751c2e2e1bb04900','c00ac6e34ca4c396decd30c1398ad853d6238a220a54cdcee3ce04181bf655ff',0,'{"bank":{"address":"127.0.0.1","port":36881,"pin":"10ebdd45e434a9dab5cf1a435d20e39ae8c3f4d57da23a9901b245c6b0e0baec"},"expires":"2030-01-01T01:00:00.210Z"}',1893456000210);
INSERT INTO "requests" VALUES('admin','5a900066551312c2b7a77d655e3a810e','51b331db986bfda807172b65dcd182cb570723224b03f0c4041ecb7ba8840756',0,'{"name":"mallory","role":"user","holds":0,"returned":"0"}',1893456000358);
INSERT INTO "requests" VALUES('admin','c755767374c86e1ea628dc79a64ee3e0','5d69ee2ff3dee7327368a67dc548dd7c7d6df067ca8b63b586c61e4ad5e9dca8',0,'{"name":"atlas","lead":"admin","available":"0","held":"0","members":[{"name":"admin","drawn":"0"}]}',1893456000377);
INSERT INTO "requests" VALUES('admin','4b31bfcec35ed2c815d7f139b4463fde','667e3d95479c776855a619425623f6b54c6f859fa77a782d2fd173f11f4f2f8d',0,'{"entries":[3]}',1893456000403);
INSERT INTO "requests" VALUES('admin','f8c02ce10af63c457144d5b896bbc3be','4ad9f245b6f71e5a207b3029664fe418edad017ab6e4034c99b250c92a40e085',0,'{"name":"atlas","lead":"admin","available":"40","held":"0","members":[{"name":"admin","drawn":"0"},{"name":"alice","cap":"10","drawn":"0"}]}',1893456000422);
INSERT INTO "requests" VALUES('admin','4ed46cbfe5eb44c2d3df2d3b2c2560b2','254212c04d24f6de6829e03419d5baa89f4484401c638aefbb9b2c1ac661c94e',0,'{"entries":[4]}',1893456000441);
INSERT INTO "requests" VALUES('admin','1844ed7fb3046373b47813b9bd018797','9249c98c10eea4d0f9c94d46d11cd1b06ce1d4c5ce5c1fa8255fe349a8e0a84f',0,'{"policy":{"loop":"open","period_seconds":86400,"income":"7","starting_grant":"0","tax":{"percent":2,"above":"500"}},"next":"2030-01-02T00:00:00Z","supply":"245","treasury":"0"}',1893456000479);
CREATE TABLE revoked_keys (
    key_hash TEXT NOT NULL PRIMARY KEY
);
INSERT INTO "revoked_keys" VALUES('39b76fde03fcf522a4e2cb16d175ba6640b78989619b64549c5ecc6ddeb28484');
CREATE TABLE seats (
    project TEXT NOT NULL REFERENCES projects (name),
    member TEXT NOT NULL REFERENCES members (name),
    cap_nanos BIGINT,
    PRIMARY KEY (project, member)
);
INSERT INTO "seats" VALUES('atlas','admin',NULL);
INSERT INTO "seats" VALUES('atlas','alice',10000000000);
CREATE TABLE "services" (
    name TEXT NOT NULL PRIMARY KEY REFERENCES members (name),
    address TEXT NOT NULL,
    port INTEGER NOT NULL,
    pin TEXT NOT NULL,
    announced_ms BIGINT NOT NULL
);
CREATE TABLE usage_days (
    day BIGINT NOT NULL,
    member TEXT NOT NULL,
    project TEXT NOT NULL,
    host TEXT NOT NULL,
    nanos BIGINT NOT NULL,
    cpu_hours DOUBLE PRECISION NOT NULL,
    memory_gib_hours DOUBLE PRECISION NOT NULL,
    disk_gib_hours DOUBLE PRECISION NOT NULL,
    PRIMARY KEY (day, member, project, host)
);
CREATE INDEX "flyway_schema_history_s_idx" ON "flyway_schema_history" ("success");
CREATE INDEX entries_by_payer ON entries (payer, number);
CREATE INDEX entries_by_payee ON entries (payee, number);
CREATE INDEX holds_by_expiry ON holds (expires_ms) WHERE expires_ms IS NOT NULL;
CREATE INDEX members_by_role ON members (role, name);
CREATE INDEX entries_by_project ON entries (project, number) WHERE project IS NOT NULL;
CREATE INDEX balances_by_lapse ON balances (lapses_ms) WHERE lapses_ms IS NOT NULL;
CREATE INDEX open_holds ON holds (number) WHERE settled_nanos + released_nanos < amount_nanos;
COMMIT;
