export const SECOND_SCHEMA = `
-- One row. A backup keeps its portfolio's id, and adds when it was taken and a hash of what it then held.
CREATE TABLE identity (
  id TEXT NOT NULL,
  backed_up_at TEXT,
  backed_up_hash TEXT
) STRICT;
INSERT INTO identity (id) VALUES (lower(hex(randomblob(16))));

-- Fits that could not be read, as they were found. Their candidates are pending until they are fitted again.
CREATE TABLE damaged_fits (
  series_id INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
  key TEXT NOT NULL,
  found_at TEXT NOT NULL,
  bytes BLOB NOT NULL,
  PRIMARY KEY (series_id, key)
) STRICT;
`;
