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

-- The version of the estimator that made them.
ALTER TABLE fits ADD COLUMN estimator INTEGER NOT NULL DEFAULT 1;
ALTER TABLE runs ADD COLUMN estimator INTEGER NOT NULL DEFAULT 1;
-- JSON: a finished run's best model and assessment, so that a list of series reads no data and no fit.
ALTER TABLE runs ADD COLUMN result TEXT;
`;
