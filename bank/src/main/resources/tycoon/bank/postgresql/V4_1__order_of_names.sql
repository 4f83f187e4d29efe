-- A period is applied in order of name. That order must be SQLite's whatever the server's locale, or a bank that was
-- moved or restored halfway through a period would pay some people twice and others not at all.
ALTER TABLE members ALTER COLUMN name TYPE TEXT COLLATE "C";
ALTER TABLE projects ALTER COLUMN name TYPE TEXT COLLATE "C";
ALTER TABLE services ALTER COLUMN name TYPE TEXT COLLATE "C";
