export const FIRST_SCHEMA = `
-- A series' data as they stood after one import. Never changed, and kept while a series or a run refers to them.
CREATE TABLE versions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  hash TEXT NOT NULL,
  outline TEXT NOT NULL, -- JSON: all that a list of series shows
  details TEXT NOT NULL, -- JSON: the rest, but for the columns
  created_at TEXT NOT NULL
) STRICT;

CREATE TABLE version_columns (
  version_id INTEGER NOT NULL REFERENCES versions ON DELETE CASCADE,
  role TEXT NOT NULL, -- dates, values, dividends, splits, regressor0, regressor1 and so on
  doubles BLOB NOT NULL, -- little-endian
  PRIMARY KEY (version_id, role)
) STRICT;

CREATE TABLE series (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  version_id INTEGER NOT NULL REFERENCES versions,
  deleted_at TEXT
) STRICT;
CREATE UNIQUE INDEX series_by_name ON series (name) WHERE deleted_at IS NULL;
CREATE INDEX series_by_version ON series (version_id);

CREATE TABLE tags (
  series_id INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
  tag TEXT NOT NULL,
  PRIMARY KEY (series_id, tag)
) STRICT, WITHOUT ROWID;

CREATE TABLE studies (
  name TEXT PRIMARY KEY,
  definition TEXT NOT NULL -- JSON
) STRICT;

-- The last run of each study on each series. A higher id is a later run.
CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  series_id INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
  study_name TEXT NOT NULL,
  study TEXT NOT NULL, -- JSON, as it was run
  version_id INTEGER NOT NULL REFERENCES versions,
  rate_series_id INTEGER REFERENCES series ON DELETE SET NULL,
  rate_version_id INTEGER REFERENCES versions,
  periods_per_year REAL NOT NULL,
  unit TEXT NOT NULL,
  started_at TEXT NOT NULL,
  UNIQUE (series_id, study_name)
) STRICT;
CREATE INDEX runs_by_version ON runs (version_id);
CREATE INDEX runs_by_rate_version ON runs (rate_version_id);

-- What a run is to fit. A key with no fit yet is pending.
CREATE TABLE candidates (
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  position INTEGER NOT NULL,
  fit_key TEXT NOT NULL,
  PRIMARY KEY (run_id, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE fits (
  series_id INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
  key TEXT NOT NULL, -- the hash of prepared data and specification
  data_hash TEXT NOT NULL, -- of the version that it was first fitted to
  standing TEXT NOT NULL CHECK (standing IN ('sound', 'degenerate', 'failed')),
  bic REAL,
  created_at TEXT NOT NULL,
  fit TEXT NOT NULL, -- JSON
  PRIMARY KEY (series_id, key)
) STRICT;
-- Lists a portfolio without reading any fit's JSON.
CREATE INDEX fits_at_a_glance ON fits (series_id, key, standing, bic);

-- The last backtest of each series.
CREATE TABLE backtests (
  series_id INTEGER PRIMARY KEY REFERENCES series ON DELETE CASCADE,
  data_hash TEXT NOT NULL,
  created_at TEXT NOT NULL,
  settings TEXT NOT NULL, -- JSON
  ranks TEXT NOT NULL, -- JSON, small
  result TEXT NOT NULL -- JSON
) STRICT;
`;
