BEGIN TRANSACTION;
CREATE TABLE balances (
    name TEXT NOT NULL PRIMARY KEY,
    available_nanos BIGINT NOT NULL,
    held_nanos BIGINT NOT NULL, lots TEXT, lapses_ms BIGINT,
    CHECK (held_nanos >= 0 AND (available_nanos >= 0 OR name = 'mint'))
);
INSERT INTO "balances" VALUES('alice',102000000000,2000000000,'{"lots":[{"amount":"2","expires":"2030-01-01T12:00:00.441Z"}]}',1893499200441);
INSERT INTO "balances" VALUES('mint',-285000000000,0,NULL,NULL);
INSERT INTO "balances" VALUES('mallory',100000000000,0,NULL,NULL);
INSERT INTO "balances" VALUES('atlas',37000000000,3000000000,NULL,NULL);
INSERT INTO "balances" VALUES('broker',34000000000,0,NULL,NULL);
INSERT INTO "balances" VALUES('admin',7000000000,0,NULL,NULL);
CREATE TABLE blocks (
    number BIGINT NOT NULL PRIMARY KEY,
    header TEXT NOT NULL
);
INSERT INTO "blocks" VALUES(1,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjEsInByZXZpb3VzIjoiMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMDAwMCIsInJvb3QiOiI1Zjg4NWVhYTM2N2JjNmI4MmM3NWY1NjVkNzZkZWU1M2FkYThjNjYzY2NlODBiZTBhZjA3NmY1ODExZmZkYzVmIiwiZmlyc3RfZW50cnkiOjEsInNpemUiOjEsInRpbWUiOiIyMDMwLTAxLTAxVDAwOjAwOjAwLjE3NFoifQ==","signatures":[{"sig":"MD0CHQCDk7PAhpdhPx9jQci5QWUwFvpqfAVRjiFQ6x+7AhwRkVTpBvBtJGrrj/aXMPXFxs+Bn12P+iEBH2PP"}]}');
INSERT INTO "blocks" VALUES(2,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjIsInByZXZpb3VzIjoiYmQ2ZTMzMTk0M2I1NGMyZDgyN2NkNTMzNDA0OWIyZWE4OTQ3ZWIyN2MxZDllZDM1OTc2ZjZkYTY2NGNjMDVkZiIsInJvb3QiOiJiNjQ2ZTI0YmQ2OGZkMjgwYTIyN2FmZDE0YTE5OGVkOGM1NmRjZTBmYTk2NzU4NWNkYTZjZTgyMWUzNjE3NDIwIiwiZmlyc3RfZW50cnkiOjIsInNpemUiOjEsInRpbWUiOiIyMDMwLTAxLTAxVDAwOjAwOjAwLjIyMloifQ==","signatures":[{"sig":"MD4CHQCX0yXMoXH1iz4ln+dgrBO2a0r+ApcwG/IikQqEAh0AqfTKqE/pGAXovQQuiH/MLQSJZy48cB6PcizG7A=="}]}');
INSERT INTO "blocks" VALUES(3,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjMsInByZXZpb3VzIjoiYTU5MjEyZTAyYjYyM2Q5ZWRkZmQ2ZjBhMThjMmJlNjZjYTVmOTA2YjNjMTlkOWFiZDZmODZiMjdmNzlkYmY2ZiIsInJvb3QiOiI4MGQxOWQ4YjIxYzE0OTQ2YmQzMmFhYjg2NjM0ZTZmN2IxMDk0MjBlY2NhMmYyYzAzMmY1ZWUyYmMyZWRhNmY2IiwiZmlyc3RfZW50cnkiOjMsInNpemUiOjEsInRpbWUiOiIyMDMwLTAxLTAxVDAwOjAwOjAwLjQwM1oifQ==","signatures":[{"sig":"MD0CHACKK9IFgamBGu7bFYks582JCkNOnbSZAmzmpKoCHQCubcdwqn/Fi70ubypWq5j85caA7bqSzJRDuybG"}]}');
INSERT INTO "blocks" VALUES(4,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjQsInByZXZpb3VzIjoiNDU1YzgwMTNlNmNiYTYzNjg3OWU3MGIxNTM1MzE2NjFkMjU0NGI0MjE4MmQzMmEzODBjMGZiZWU3MDJhY2IwOCIsInJvb3QiOiI3ZDQ1YTI0YWM4ZGY1YzVlYmYyZDMxNGVkZWJiZGVjODU5ZTIzZjRmYmI0NDQ4N2JlZGQyOWFiNTQ3YjBiMzY2IiwiZmlyc3RfZW50cnkiOjQsInNpemUiOjEsInRpbWUiOiIyMDMwLTAxLTAxVDAwOjAwOjAwLjQ0MVoifQ==","signatures":[{"sig":"MD4CHQCaBJ+DP1Ba9iZjh40rvbBQf4Hq3xU08zYipro9Ah0AsVqJFhzoRz1mAzFKruhNnqYwTEu+wZVNuhLcDA=="}]}');
INSERT INTO "blocks" VALUES(5,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjUsInByZXZpb3VzIjoiM2M0Y2ZiODYwMWMyOWY3NWUxZThiZmMxZGIwNTMyMGM5ZDE2Mjk1NjgzZGVmZTEwNzY4ZTljM2U1YmRmZDIzNiIsInJvb3QiOiIyODhjNDBjMjM1YjE2ZWQ4OWQ3NjAwMDY5NzMyYmUxMzk2ZGIzMmY4N2UzYzFhOGY4Mjc4N2ViZjc3NDdhZDA3IiwiZmlyc3RfZW50cnkiOjEyNjIzMDQwMDAwMDAwLCJzaXplIjoxLCJ0aW1lIjoiMjAzMC0wMS0wMVQwMDowMDowMy40MDZaIn0=","signatures":[{"keyid":"37c4da48b17902981e17a2546bf7cc5ea842428999ef229fa08f5ac2cb0ded9f","sig":"MDwCHBMGgnUaMHKCDOVES26rRYj0UHHkLcTHkPF9RqgCHFQkRSb7RvOA0d+JtFcQdjtU+qEE1pbagvVq+k4="}]}');
INSERT INTO "blocks" VALUES(6,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjYsInByZXZpb3VzIjoiM2E0Y2VkYzE2ZDAwYzM1MzdhMTc0MjRmNWVhMDk4YTc3MTg1YmU0MDE3YTIwNjFmMDZmOThjMGY4YjljNjFjOCIsInJvb3QiOiI3MzAyYTQyMTczYzFhMGM0NDJmMDA1YWUwNWI5YmM3MjBmODg3MjViZjNhZmFhYmFlODRjMmE4MWJmNmRiODdlIiwiZmlyc3RfZW50cnkiOjEyNjIzMDQwMDAwMDAxLCJzaXplIjoxLCJ0aW1lIjoiMjAzMC0wMS0wMVQwMDowMDowMy40OTVaIn0=","signatures":[{"keyid":"37c4da48b17902981e17a2546bf7cc5ea842428999ef229fa08f5ac2cb0ded9f","sig":"MD0CHQCzljInE7qJv41O1WpIjsTmYOSBEPu16nN2Z4/aAhxFFFkuvq/0mq/+flnCYDy3keUkNWddGKAHWszt"}]}');
INSERT INTO "blocks" VALUES(7,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjcsInByZXZpb3VzIjoiODBmYTRjMzVhODBmYmIyMjA0Y2QwZTAxOThjOGY4ODhmZGU4YWQwNjc0YzRmZjM5ZDBlMjlmMzU1ZDU1NmY5ZCIsInJvb3QiOiJmM2I1YWFkNzZmZWI3NGNmYThhZGYyODAwMzQwOGFkY2FhM2M3ZGRlZWFiY2ZlMGFlOTg3MDU0ZTJiNDQzY2UzIiwiZmlyc3RfZW50cnkiOjEyNjIzMDQwMDAwMDAyLCJzaXplIjoxLCJ0aW1lIjoiMjAzMC0wMS0wMVQwMDowMDowMy41MTFaIn0=","signatures":[{"keyid":"37c4da48b17902981e17a2546bf7cc5ea842428999ef229fa08f5ac2cb0ded9f","sig":"MD0CHA0TNw27WbzGdK9uvQLRHSQa/SUwd0WwYLyPiyACHQCRTee7xQyHOEGuTbd2UgzhGSlVxBJyJld2W5x0"}]}');
INSERT INTO "blocks" VALUES(8,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjgsInByZXZpb3VzIjoiZmUwNTE3YjIxNGIzZTA3ZjZkYjI0YWE5OWQ5ODQ0MGJiMDRlODFlYmNmNzVmMzY0MzEwODg1Mjc1ZWI1OGNhZCIsInJvb3QiOiIxN2Q0M2RlOWE3NDA5NzA3NWVjMWQ2ZGJjNWY0N2FjZWI3ZWJlYWFlMzhlOTk5NWUxYjM4ZTIwOTU2NWViZWNlIiwiZmlyc3RfZW50cnkiOjEyNjIzMDQwMDAwMDAzLCJzaXplIjoxLCJ0aW1lIjoiMjAzMC0wMS0wMVQwMDowMDowMy41ODFaIn0=","signatures":[{"keyid":"37c4da48b17902981e17a2546bf7cc5ea842428999ef229fa08f5ac2cb0ded9f","sig":"MDwCHCI7BXnE4RoRZxXikqWSHLnDPOTxgQiRzhPb4UMCHBuCO/EHelEtuSWRYqwB33YI31DS61/QGyK838k="}]}');
INSERT INTO "blocks" VALUES(9,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjksInByZXZpb3VzIjoiZDQ3MjNlNjhiMDczZTM4NDNmYzg2MzliMmVkZTg4YmJlNmVhYTk1ZDhkYTE3NzQ3ZTU3M2E3OWVkYTYzMGNiNSIsInJvb3QiOiIzMmFlOTI5NDFjZjQyYjc0YzM5YWFjMjMyY2IzYTZkOGFjYTQwMjZkNjZkZGRkM2QxNDk0MjYyZDY1MGEwMTZlIiwiZmlyc3RfZW50cnkiOjEyNjIzMDQwMDAwMDA0LCJzaXplIjoxLCJ0aW1lIjoiMjAzMC0wMS0wMVQwMDowMTowNC40NzhaIn0=","signatures":[{"keyid":"37c4da48b17902981e17a2546bf7cc5ea842428999ef229fa08f5ac2cb0ded9f","sig":"MD0CHDg++e08YuGIsoxunzB27c0GfbBWwy3T0oclwMoCHQCYGEMUlLFIx3jUd2eF8e+5ZV6sH62Hi8Y8mnt4"}]}');
INSERT INTO "blocks" VALUES(10,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjEwLCJwcmV2aW91cyI6IjYwODNmODk2MzVlNDUyN2NjM2E3OGJiYTFiYWUxNTAzYzNlYTU5Y2QzZDAxNWQ3M2VhYWE1YWMxNzdjYjQ5ZmMiLCJyb290IjoiYjk3NjUxMTdlMTdkOWM3ZTllNjU3M2ZkMWI3YzFhYjU3Y2EwYjc0YTQ2NDQzYWQzZTY4OTg4MGUxOGM1YTY4MSIsImZpcnN0X2VudHJ5IjoxMjYyMzA0MDAwMDAwNSwic2l6ZSI6MSwidGltZSI6IjIwMzAtMDEtMDFUMDA6MDE6MDQuNzM3WiJ9","signatures":[{"keyid":"37c4da48b17902981e17a2546bf7cc5ea842428999ef229fa08f5ac2cb0ded9f","sig":"MDwCHEISJU1o7cJ/ETkkiTWPVlpyD+rmlzqTtHRXlV0CHHLFjPAqnHvhBSfoXxQPR/UDEkGEdPW/ULfQKdE="}]}');
INSERT INTO "blocks" VALUES(11,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjExLCJwcmV2aW91cyI6Ijk1OTMwZjRmNmVmMDU2MzM3NWEwYmU2MTYxNzFhOTM0MTkyZWNmYjBmYTNhZDFmYTYyYmE0YWNhODc3MmJkYzgiLCJyb290IjoiNTdkNTVmZTA5YWRhYjAwM2EyNzEzOGJjMWE4ZGFkOTY1M2Y1NTYxZjU2NmIwNmFmNzY3OWM5ZWM0N2RmYzJjMiIsImZpcnN0X2VudHJ5IjoxMjYyMzA0MDAwMDAwNiwic2l6ZSI6MSwidGltZSI6IjIwMzAtMDEtMDFUMDA6MDE6MDQuODc4WiJ9","signatures":[{"keyid":"37c4da48b17902981e17a2546bf7cc5ea842428999ef229fa08f5ac2cb0ded9f","sig":"MDwCHGEKP99U+xVaW2x5tKy87zI5ZNxa+ZHtEqwWTboCHBdamYmvj0eJ3r1X3NiX2i5Vw9EyZNDkRzkfnM4="}]}');
INSERT INTO "blocks" VALUES(12,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjEyLCJwcmV2aW91cyI6ImVjMDEzNWM2MTE4NzljNTEzMzlmMjAyZDE5NDkzMjgxMzM0M2EwMjEwNzM5OGY1MjQ5MWY3YWM1NWU0MTRjNDUiLCJyb290IjoiMGNhNzYwMjdkNDRlOGFmYzdkMTg5ZGQxMmYyYjM2Y2RmMDY4MGQ5ZTEyZjI2ZTQ3ZDQ0MDJkOGU4YjllOWU3YSIsImZpcnN0X2VudHJ5IjoxMjYyMzA0MDAwMDAwNywic2l6ZSI6MSwidGltZSI6IjIwMzAtMDEtMDFUMDA6MDE6MDUuMTQwWiJ9","signatures":[{"keyid":"37c4da48b17902981e17a2546bf7cc5ea842428999ef229fa08f5ac2cb0ded9f","sig":"MDwCHB7rmaBT73ykOhWyvjnOuYnYh5ayupP8xTNX+CcCHBcNuYIX16CaaG/9jO4FS30ToHyqrz4e3K8z7uQ="}]}');
INSERT INTO "blocks" VALUES(13,'{"payloadType":"application/vnd.tycoon.block.v1+json","payload":"eyJudW1iZXIiOjEzLCJwcmV2aW91cyI6IjM0ZmY3NWY5NTBlZGIzNTZmNjA2NTZlNGFmZjliYmUxYTIyNmU5ZDNiN2ZkYWQwNzVjMWZkZTI5ODgwODJjNWQiLCJyb290IjoiM2MxZmFkYzNjZmExYjRkYzAxNjUwYWZkNjA4MmRhYWMxN2YzMzgxYTI4MWZiMTg0NGZjNDY3Yjc1NWY3ZTcyNiIsImZpcnN0X2VudHJ5IjoxMjYyMzA0MDAwMDAwOCwic2l6ZSI6MSwidGltZSI6IjIwMzAtMDEtMDFUMDA6MDE6MDUuMjk0WiJ9","signatures":[{"keyid":"37c4da48b17902981e17a2546bf7cc5ea842428999ef229fa08f5ac2cb0ded9f","sig":"MD0CHEm/j3eAYkhrBeVgcWPTMikRePQuitlGyzOgZ0ECHQCc99K6wQVDKmpqdp1mXFIYzw5vbfGs/l89TTc/"}]}');
CREATE TABLE documents (
    name TEXT NOT NULL PRIMARY KEY,
    json TEXT NOT NULL
);
INSERT INTO "documents" VALUES('charter','{"payloadType":"application/vnd.tycoon.charter.v1+json","payload":"eyJrZXlzIjpbeyJrZXkiOiJNSUlEUWpDQ0FqVUdCeXFHU000NEJBRXdnZ0lvQW9JQkFRQ1BlVFhadWFycHY2dnRpSHJQU1ZHMjh5N0ZuanV2TnhqbzZzU1dIejc5TmdiblExR3B4Qmd6T2JnSjU4S3VIRk9icDBkYmhkQVJyYmkwZVlkMVNZUnBYS3dPanhTek5nZ29vaS82SnhFS1BXS3BrMFUwQ2FEK2FXeEdXUGhMM1NDQm5EY0pvQkJYc1pXdHpRQWpQYnBVaExZcEg1MWtqdmlEUklaM2w1enNCTFEwcHF3dWRlbVlYZUk5c0NrdndSR01uL3FkZ1lIbk00MjNrcmN3MTdualNWa3ZhQW1ZY2hVNUZlbzlhNHRHVThZelJZK0FPektrd3VEeWNwQWxiazQvaWpzSU9LSEVVT1RoakJvcG8zM2ZYcUZEM2t0bS93U1FQdFhQRmlQaFdOU0h4Z2pwZnlFYzJCM0tJOHR1T0FkbCtDTGpRcjVJVEFWMk9UbGdITlpuQWgwQXV2YVdwb1Y0OTkvZTUvcG55WGZIaGU4eXNqTzY1WURBdk5WcFhRS0NBUUFXcGx4WUlFaFFjRTUxQXFPWFZ3UU5OTm82TkhqQlZOVGtwY0F0SkM3Z1Q1Ym1Ia3ZRa0VxOXJJODM3ckhnbnpHQzBqeVFROHRrTDRnQVFXRHQrY29Kc3lCMnA1d3lwaWZ5Uno2Umg1dWl4T2RFdlNDQlZFeTFXNEFzTm8wZnFEN1VpZWxPRDZCb2pqSkNpbHg0eEhqR2pRVW50eHlhT3JzTEMrRXNSR2lXT2VmVHpuVGJFQnBscWl1SDlreG9KdHMreHk5TFZabURTN1R0c0M5OGtPbWtsdE9sWFZOYjYveEYxUFlaOWo4OTdidUhPU1hDOGlUZ2R6RXBiYWlIN0I1SFNQaCsrMS9ldDFTRU1Xc2lNdDdsVTkydkFoRXJEUjhDMmpDWE1pVCtKNjdhaTUxTEtTTFp1b3ZqbnRuaEE2WThVb0VMeG9pMzR1MURGdUh2Rjl2ZUE0SUJCUUFDZ2dFQU0vQ01keTJZQXNVWjRRT3BhZmZGM1VpcGZSR2FYaXd6KzltanE3V0xtNXpjUVRDTlV4d0VwY0JFVzVrb3IxaysyNVQ1bWFWRGtIWW5HaytjaXNONk9DeCsxaHFlVmhWbkxJZEMvcFZOSjkyQi95Rml5VzhQazRJTExhVTFLeDdGcVhGUWw2dTg4WHFuZS9Gd0lUd3Brdnlhdm1aRnJTOGZFZzVrK1RUTis3MkhkVU5JTUtIVTNmT1NGSHdzYWhhbHFkUUpoeWtCUlRNZ2xDM1A4dlVGenZpY0hrdVpSSEFlNCtJamp4am1aVUdFRnlzTjhuQmlIcVFoemxQblQ2ZTdwNFFpelRIdUVJUnkzMzBtMWp0emhLZnczY1hRcENxM3FHSjJMVkRLUmkxWUJqSnFqK2NvU1pPWCtxRXVwbGRaWWVCalFJU1FWY0I3KzRKNU9zbmczZz09IiwiZmlyc3RfYmxvY2siOjF9LHsia2V5IjoiTUlJRFFqQ0NBalVHQnlxR1NNNDRCQUV3Z2dJb0FvSUJBUUNQZVRYWnVhcnB2NnZ0aUhyUFNWRzI4eTdGbmp1dk54am82c1NXSHo3OU5nYm5RMUdweEJnek9iZ0o1OEt1SEZPYnAwZGJoZEFScmJpMGVZZDFTWVJwWEt3T2p4U3pOZ2dvb2kvNkp4RUtQV0twazBVMENhRCthV3hHV1BoTDNTQ0JuRGNKb0JCWHNaV3R6UUFqUGJwVWhMWXBINTFranZpRFJJWjNsNXpzQkxRMHBxd3VkZW1ZWGVJOXNDa3Z3UkdNbi9xZGdZSG5NNDIza3JjdzE3bmpTVmt2YUFtWWNoVTVGZW85YTR0R1U4WXpSWStBT3pLa3d1RHljcEFsYms0L2lqc0lPS0hFVU9UaGpCb3BvMzNmWHFGRDNrdG0vd1NRUHRYUEZpUGhXTlNIeGdqcGZ5RWMyQjNLSTh0dU9BZGwrQ0xqUXI1SVRBVjJPVGxnSE5abkFoMEF1dmFXcG9WNDk5L2U1L3BueVhmSGhlOHlzak82NVlEQXZOVnBYUUtDQVFBV3BseFlJRWhRY0U1MUFxT1hWd1FOTk5vNk5IakJWTlRrcGNBdEpDN2dUNWJtSGt2UWtFcTlySTgzN3JIZ256R0MwanlRUTh0a0w0Z0FRV0R0K2NvSnN5QjJwNXd5cGlmeVJ6NlJoNXVpeE9kRXZTQ0JWRXkxVzRBc05vMGZxRDdVaWVsT0Q2Qm9qakpDaWx4NHhIakdqUVVudHh5YU9yc0xDK0VzUkdpV09lZlR6blRiRUJwbHFpdUg5a3hvSnRzK3h5OUxWWm1EUzdUdHNDOThrT21rbHRPbFhWTmI2L3hGMVBZWjlqODk3YnVIT1NYQzhpVGdkekVwYmFpSDdCNUhTUGgrKzEvZXQxU0VNV3NpTXQ3bFU5MnZBaEVyRFI4QzJqQ1hNaVQrSjY3YWk1MUxLU0xadW92am50bmhBNlk4VW9FTHhvaTM0dTFERnVIdkY5dmVBNElCQlFBQ2dnRUFmSkx5bUJ0RnZIS1Y5QTZGOW9DR1lJak9abmZRTldVeG5rSXJsK3MxMDNLL0ZrOElsUDR1UFFPOFpqYU5EZGZYNWhKQUNvSXFucTlpTUJEbkJxN0gzTGYvMndkQTYrdm1PTlZaWVV6UVpjeW9hWEdiUGhzRDI3dU8rM3hFcm9LMGVhQk9ZNGtaL3p5ZXNEV1FRcFFhQ3BJdlB4SkxoWUJlZVB5aDEyMUthNnRwMXZSamtOMm9HeGFpbzc5dmZQRk9BdzRoaUllb0M5Q0QvZVRTbXZRSTB6SkkyS283WHM4VHRmTUdyeFY2ZkhwR2ZhaCtOR21hellrYjVtd1Iza0djUUtCQ1ZFbkdkTWRKbTgyR2dQTmFvNUE3dGVlRVN6RzMyMGhnNTdVSEdOODNIc0dWWDNDY1lQY1QzY2pVc2psWDBxN3NLRE1Pc0NMQVo3czVocVRCd1E9PSIsImZpcnN0X2Jsb2NrIjo1fV0sInZvdWNoZWQiOlsiNjRkOTg4YTBiYzY1NTkyNmIzNmIxZTAwYmQ5NzA5ODBkMzM1ODQxMDVjN2ZkZjY4M2U5MDM5MTM2NDc3ZDk3NSIsIjViNWJhYTI4YzY4MmYyMDFiZTE1NzZmMDRjMDNhOTA0NWFmOTRmNTA4Y2ExM2ZjYjc1YWMzMDMzNzk5NDllNDEiLCIzNTE0NWRmYzFiYWMyY2I2NmZkOWQ0Mzk1MGFmY2UzMWZiNDE5YTcxYTIwODg3NTBkYjMxYjc5MTkyYjVmMWFiIl0sImdhcHMiOlt7ImZpcnN0Ijo1LCJuZXh0IjoxMjYyMzA0MDAwMDAwMCwicmVzdG9yZWQiOiIyMDMwLTAxLTAxVDAwOjAwOjAwWiJ9XX0=","signatures":[{"keyid":"37c4da48b17902981e17a2546bf7cc5ea842428999ef229fa08f5ac2cb0ded9f","sig":"MD0CHCuU2xqVRljtjfyKcyAf6ZW2fjwS/933L44wYK8CHQC0Lh1X6JGZxnxFgKK8njbXrIDX4Qh5Nr5K5qhe"}]}');
INSERT INTO "documents" VALUES('policy','{"policy":{"loop":"open","period_seconds":86400,"income":"7","starting_grant":"0","tax":{"percent":2,"above":"500"}},"next":"2030-01-02T00:00:00Z","after":""}');
INSERT INTO "documents" VALUES('audit','{"started":"2030-01-01T00:01:05.358Z","finished":true,"blocks":13,"entries":13,"supply":"285"}');
CREATE TABLE drawn (
    project TEXT NOT NULL,
    member TEXT NOT NULL,
    nanos BIGINT NOT NULL,
    PRIMARY KEY (project, member)
);
INSERT INTO "drawn" VALUES('atlas','alice',3000000000);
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
INSERT INTO "entries" VALUES(12623040000000,5,'alice','auctioneer','{"version":1,"number":12623040000000,"time":"2030-01-01T00:00:03.406Z","kind":"hold","payer":"alice","payee":"auctioneer","amount":"3","memo":"open default","project":"atlas"}','atlas');
INSERT INTO "entries" VALUES(12623040000001,6,'alice','broker','{"version":1,"number":12623040000001,"time":"2030-01-01T00:00:03.495Z","kind":"hold","payer":"alice","payee":"broker","amount":"2","memo":"token","expires":"2030-01-08T00:00:03.495Z"}',NULL);
INSERT INTO "entries" VALUES(12623040000002,7,'alice','broker','{"version":1,"number":12623040000002,"time":"2030-01-01T00:00:03.511Z","kind":"hold","payer":"alice","payee":"broker","amount":"1","memo":"token","expires":"2030-01-08T00:00:03.511Z"}',NULL);
INSERT INTO "entries" VALUES(12623040000003,8,'alice','broker','{"version":1,"number":12623040000003,"time":"2030-01-01T00:00:03.581Z","kind":"settle","payer":"alice","payee":"broker","amount":"1","hold":12623040000002}',NULL);
INSERT INTO "entries" VALUES(12623040000004,9,'mint','admin','{"version":1,"number":12623040000004,"time":"2030-01-01T00:01:04.478Z","kind":"grant","payer":"mint","payee":"admin","amount":"40"}',NULL);
INSERT INTO "entries" VALUES(12623040000005,10,'admin','broker','{"version":1,"number":12623040000005,"time":"2030-01-01T00:01:04.737Z","kind":"hold","payer":"admin","payee":"broker","amount":"30","memo":"budget of queue lab","expires":"2030-01-01T00:11:04.737Z"}',NULL);
INSERT INTO "entries" VALUES(12623040000006,11,'admin','broker','{"version":1,"number":12623040000006,"time":"2030-01-01T00:01:04.878Z","kind":"settle","payer":"admin","payee":"broker","amount":"30","hold":12623040000005}',NULL);
INSERT INTO "entries" VALUES(12623040000007,12,'admin','broker','{"version":1,"number":12623040000007,"time":"2030-01-01T00:01:05.140Z","kind":"hold","payer":"admin","payee":"broker","amount":"3","memo":"budget of a job","expires":"2030-01-01T00:11:05.140Z"}',NULL);
INSERT INTO "entries" VALUES(12623040000008,13,'admin','broker','{"version":1,"number":12623040000008,"time":"2030-01-01T00:01:05.294Z","kind":"settle","payer":"admin","payee":"broker","amount":"3","hold":12623040000007}',NULL);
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
INSERT INTO "flyway_schema_history" VALUES(4,'4','replicas','SQL','V4__replicas.sql',364977910,'','2026-12-23 07:25:53.713',19,1);
CREATE TABLE head (
    edition BIGINT NOT NULL,
    charter TEXT NOT NULL
);
INSERT INTO "head" VALUES(1893456000731,'eb823a55b768ce2f31dd7295f7b394bc69c014c359089841ed9d8bab335e075f');
CREATE TABLE holds (
    number BIGINT NOT NULL PRIMARY KEY REFERENCES entries (number),
    payer TEXT NOT NULL REFERENCES members (name),
    payee TEXT NOT NULL REFERENCES members (name),
    amount_nanos BIGINT NOT NULL,
    settled_nanos BIGINT NOT NULL,
    released_nanos BIGINT NOT NULL, expires_ms BIGINT, source TEXT, used TEXT,
    CHECK (settled_nanos >= 0 AND released_nanos >= 0 AND settled_nanos + released_nanos <= amount_nanos)
);
INSERT INTO "holds" VALUES(12623040000000,'alice','auctioneer',3000000000,0,0,NULL,'{"project":"atlas","expiring":{"lots":[]},"refunded":"0"}',NULL);
INSERT INTO "holds" VALUES(12623040000001,'alice','broker',2000000000,0,0,1894060803495,'{"expiring":{"lots":[{"amount":"2","expires":"2030-01-01T12:00:00.441Z"}]},"refunded":"0"}',NULL);
INSERT INTO "holds" VALUES(12623040000002,'alice','broker',1000000000,1000000000,0,NULL,'{"expiring":{"lots":[{"amount":"1","expires":"2030-01-01T12:00:00.441Z"}]},"refunded":"0"}',NULL);
INSERT INTO "holds" VALUES(12623040000005,'admin','broker',30000000000,30000000000,0,NULL,NULL,NULL);
INSERT INTO "holds" VALUES(12623040000007,'admin','broker',3000000000,3000000000,0,NULL,NULL,NULL);
CREATE TABLE invites (
    name TEXT NOT NULL PRIMARY KEY,
    role TEXT NOT NULL,
    credits_nanos BIGINT NOT NULL,
    secret_hash TEXT NOT NULL,
    expires_ms BIGINT NOT NULL
);
INSERT INTO "invites" VALUES('bob','user',100000000000,'06bb002058c3940659c8b84e856927c8c14bb5702ebf26329a6cd3c02a669443',1893459603593);
CREATE TABLE members (
    name TEXT NOT NULL PRIMARY KEY,
    role TEXT NOT NULL,
    key_hash TEXT NOT NULL,
    certificate TEXT NOT NULL
, joined_ms BIGINT NOT NULL DEFAULT 0, barred BOOLEAN NOT NULL DEFAULT FALSE, endowed BOOLEAN NOT NULL DEFAULT FALSE, owner TEXT);
INSERT INTO "members" VALUES('admin','admin','e9ed2239d824be70e29cf0abf429eec38a183ff47f87713a4729cf303209cb48','{"payloadType":"application/vnd.tycoon.certificate.v1+json","payload":"eyJuYW1lIjoiYWRtaW4iLCJyb2xlIjoiYWRtaW4iLCJrZXkiOiJNQ293QlFZREsyVndBeUVBSjVkV0tITTRLUW0wVEtJdVluWjB0VEpyQWU2N0tQNEV2Z3VON3VVVnhXWT0iLCJpc3N1ZWQiOiIyMDMwLTAxLTAxVDAwOjAwOjAwLjEwOVoifQ==","signatures":[{"sig":"MD0CHQCDhaU94Ll2cgJTcFxvqgSxp25qguf/6V+zjzV2Ahx4/DHZNntYGUD5zEGuMDCCTVvOVnISSUX+aGGE"}]}',1893456000109,0,0,NULL);
INSERT INTO "members" VALUES('alice','user','a878acec4e07620a6218116a6326b1f75ea3ce3474c9d6363410e041ad91622e','{"payloadType":"application/vnd.tycoon.certificate.v1+json","payload":"eyJuYW1lIjoiYWxpY2UiLCJyb2xlIjoidXNlciIsImtleSI6Ik1Db3dCUVlESzJWd0F5RUFaYUF5TGhYeHZ4ditjZmx4ZDBMeTVJNHRPUXgzOUM3WnlBRm8zbU50emtRPSIsImlzc3VlZCI6IjIwMzAtMDEtMDFUMDA6MDA6MDAuMTc0WiJ9","signatures":[{"sig":"MD0CHArs3iF6LlkmJLohOZI2+27LD3a4NTax0wwNeOoCHQCKoarF0GBO6AafBO1UriE5uOLGvwIJOUA1rnsQ"}]}',1893456000174,0,0,NULL);
INSERT INTO "members" VALUES('mallory','user','39b76fde03fcf522a4e2cb16d175ba6640b78989619b64549c5ecc6ddeb28484','{"payloadType":"application/vnd.tycoon.certificate.v1+json","payload":"eyJuYW1lIjoibWFsbG9yeSIsInJvbGUiOiJ1c2VyIiwia2V5IjoiTUNvd0JRWURLMlZ3QXlFQU1zaTZSaXRmYVBwZHdEaENyODVaVDFSRXdvY3ZEblAwRndROTIrdEVrbHM9IiwiaXNzdWVkIjoiMjAzMC0wMS0wMVQwMDowMDowMC4yMjJaIn0=","signatures":[{"sig":"MDwCHFlXV3yyh+rJlFI5as8D3Y6yGaGtrDmrjuB6s5MCHChQF6hTsmSO5Cyc9F3uvZuDLdsOSWcxNkJyER0="}]}',1893456000222,1,0,NULL);
INSERT INTO "members" VALUES('sls','sls','ef2562cf6a3a5800f97465c2e0a44df1c231603eecf28d94e6c6465f1857b5ba','{"payloadType":"application/vnd.tycoon.certificate.v1+json","payload":"eyJuYW1lIjoic2xzIiwicm9sZSI6InNscyIsImtleSI6Ik1Db3dCUVlESzJWd0F5RUFmZHpyUFpUY3M1MmRvU3RDc3JQODV3Sk56RGdCUDg3cUdoUHkyS1JPWXhnPSIsImlzc3VlZCI6IjIwMzAtMDEtMDFUMDA6MDA6MDAuODg1WiJ9","signatures":[{"keyid":"37c4da48b17902981e17a2546bf7cc5ea842428999ef229fa08f5ac2cb0ded9f","sig":"MDwCHBSUhjp4SK9N2xFqLCNkvvCER4DdLFglDMdv5C4CHCsd4w6Eu/4XQ36UUtaXuKl9dpcfdPnRRr3OLCM="}]}',1893456000885,0,0,NULL);
INSERT INTO "members" VALUES('auctioneer','host','67a53706638171d17e36ecd9822ba3344ab291726f4f34133098c45791ea633c','{"payloadType":"application/vnd.tycoon.certificate.v1+json","payload":"eyJuYW1lIjoiYXVjdGlvbmVlciIsInJvbGUiOiJob3N0Iiwia2V5IjoiTUNvd0JRWURLMlZ3QXlFQTQrZHU3VVFDTXdqV3R3UFpjWndvU1lUMXVkNE9ZYzB5eDB2L0FmL2tBVGM9IiwiaXNzdWVkIjoiMjAzMC0wMS0wMVQwMDowMDowMC45MTlaIn0=","signatures":[{"keyid":"37c4da48b17902981e17a2546bf7cc5ea842428999ef229fa08f5ac2cb0ded9f","sig":"MDwCHCWNEzPkhGcJHNYnhZNaB+f4OWzOq6ttFgpRZd0CHDHHvr+fAeCEsd5MFtYIs5bLNNyFozb3GFZR1wI="}]}',1893456000919,0,0,NULL);
INSERT INTO "members" VALUES('broker','broker','98692f9e067f027089e05c02957ff7d72d1ca9898b9388e3d992f5929cfc24d2','{"payloadType":"application/vnd.tycoon.certificate.v1+json","payload":"eyJuYW1lIjoiYnJva2VyIiwicm9sZSI6ImJyb2tlciIsImtleSI6Ik1Db3dCUVlESzJWd0F5RUFxUDZaVFVaTkFjd1hUVHc4SlhEUjZoNzJxcm9rcGpGcE9tbjM0M3BIeTRBPSIsImlzc3VlZCI6IjIwMzAtMDEtMDFUMDA6MDA6MDAuOTQwWiJ9","signatures":[{"keyid":"37c4da48b17902981e17a2546bf7cc5ea842428999ef229fa08f5ac2cb0ded9f","sig":"MD0CHQCqdz285B5X/3ErH/wybgo+EiTXxvOcYCFhHFOjAhw+xFzbEP1X7Gk0Fnph03tt1IQ4saQH8c9XcAn6"}]}',1893456000940,0,0,NULL);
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
INSERT INTO "requests" VALUES('admin','f92e5431fc90b5a29dba5a080ed68a50','3e05fb22853da4432e84c287201ba79dde75e4523a7cc866905a2404d33958c5',0,'{"bank":{"address":"127.0.0.1","port":43187,"pin":"10ebdd45e434a9dab5cf1a435d20e39ae8c3f4d57da23a9901b245c6b0e0baec"},"expires":"2030-01-01T01:00:00.877Z"}',1893456000877);
INSERT INTO "requests" VALUES('admin','32bca84ca3f2526774b59d7c800a4a96','45a0d0dc3bc8212def20ff58d201a3e04f10f10c4e83c6fe00b323c0711ba379',0,'{"bank":{"address":"127.0.0.1","port":43187,"pin":"10ebdd45e434a9dab5cf1a435d20e39ae8c3f4d57da23a9901b245c6b0e0baec"},"expires":"2030-01-01T01:00:00.915Z"}',1893456000915);
INSERT INTO "requests" VALUES('admin','60a384a74ef759736a5d9b3d99ea8c06','3770a659f7b83aab867f5bd327d686cc84ae47cf693ed0efe8280687bd1d0bb4',0,'{"bank":{"address":"127.0.0.1","port":43187,"pin":"10ebdd45e434a9dab5cf1a435d20e39ae8c3f4d57da23a9901b245c6b0e0baec"},"expires":"2030-01-01T01:00:00.936Z"}',1893456000936);
INSERT INTO "requests" VALUES('sls','b071c0fc8f5adf784aa62fcd4fc4be7d','26b951831b881ed0edb4a55b5c03574405123c3be6ea0acef3ecb8fb460dc232',0,'{}',1893456001024);
INSERT INTO "requests" VALUES('broker','549def8137af676362046b39de161a3d','cc516b4fc04ca40216db98dc57e13761937198195f9905b48c606a9fef89f7f1',0,'{}',1893456001264);
INSERT INTO "requests" VALUES('alice','c5ae94dad1080bbfd0b2d4866d85b32b','45c9a51f27d7a2cb62283ded7c796ffb8b21ba8baff6ee7dc084ee890162847c',0,'{"entries":[12623040000000]}',1893456003406);
INSERT INTO "requests" VALUES('alice','dbd2a6040620c7de49af5ae7f423e559','781544c7c421afe59db65b5b70965203c74dc7f6e9579cefd61d7f442051071d',0,'{"entries":[12623040000001]}',1893456003495);
INSERT INTO "requests" VALUES('alice','86b6964b78d747f0a859577c388db539','bfd05bb2b8fb71c34c6c53922e7c10860e5925b3f60765991c3efe7a037a025d',0,'{"entries":[12623040000002]}',1893456003511);
INSERT INTO "requests" VALUES('broker','64f79d9c5ce094996804c5e46599c910','1c9b42e6a765225cb40520620d035a027a2a9ddd55eb0cb7147dc07ac9afad8f',0,'{"rejected":[]}',1893456003581);
INSERT INTO "requests" VALUES('admin','d30f613d1c5a5d8f83b83d647f9cdd16','317c6dcd6f510cea759b598b68893b86f9f467e2dddecd8c9b7b91a9be199dac',0,'{"bank":{"address":"127.0.0.1","port":43187,"pin":"10ebdd45e434a9dab5cf1a435d20e39ae8c3f4d57da23a9901b245c6b0e0baec"},"expires":"2030-01-01T01:00:03.593Z"}',1893456003593);
INSERT INTO "requests" VALUES('sls','31916b7fa790168b204ab66d7b8f5976','822c9bfe5f69241c39c3eedd40dcb4c1f3d513247dd6b1b7bb5bf72002b2c8ed',0,'{}',1893456062867);
INSERT INTO "requests" VALUES('broker','c34cfb36afc08a08279942ed42134511','305fa90297d4bddde2726d348725d4d790f35969c58141ff9afccf158a0f50cd',0,'{}',1893456064179);
INSERT INTO "requests" VALUES('admin','fb2847b18b0c05fb7ccae73764bdf931','c6d9dc3615f5bf05480aa9a31f90d957f57c5fc942ce4d508bc73e5379f60ec2',0,'{"entries":[12623040000004]}',1893456064478);
INSERT INTO "requests" VALUES('admin','b173d11128d69fdb8b622ac848fba2a6','eb6bac9fd4a911ee3ab13d95315ccdf821bbef0f251af6b45aeffea50060e81a',0,'{"entries":[12623040000005]}',1893456064737);
INSERT INTO "requests" VALUES('broker','15ced58fe72987125f411c915d4a922d','cd4122fd53ba6597b6eb7c4a4c194b4428fc7b646d9f8c8211a47a232dbfb3ed',0,'{"rejected":[]}',1893456064878);
INSERT INTO "requests" VALUES('admin','c4731a902a82fa5d1e3de61a9e64ac70','af0c120abe0b8f9dac0cc6e446c4a90a7f1791bde61727c0b16609a446f0e0e2',0,'{"entries":[12623040000007]}',1893456065140);
INSERT INTO "requests" VALUES('broker','56392bdcc4f51795b169c0c57211554b','4ba592d471eb0413b9430dbae2bef96c9827db542c659cd61e9b4cdb3b299a64',0,'{"rejected":[]}',1893456065294);
CREATE TABLE revoked_keys (
    key_hash TEXT NOT NULL PRIMARY KEY
);
INSERT INTO "revoked_keys" VALUES('39b76fde03fcf522a4e2cb16d175ba6640b78989619b64549c5ecc6ddeb28484');
CREATE TABLE roster (
    host TEXT NOT NULL,
    port INTEGER NOT NULL,
    seen_ms BIGINT NOT NULL,
    silent BOOLEAN NOT NULL,
    PRIMARY KEY (host, port)
);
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
, others TEXT);
INSERT INTO "services" VALUES('sls','127.0.0.1',36685,'7c41c4a688addf03249e475c85bf20dc02eab813fb87b268042be823b911c09e',1893456061878,NULL);
INSERT INTO "services" VALUES('broker','127.0.0.1',44047,'f5b44bf0281eed88ba0eb53a52b3c5d3d06229c284d17b408c9a3bff31f91167',1893456064118,NULL);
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
