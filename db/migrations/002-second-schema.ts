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
ALTER TABLE backtests ADD COLUMN estimator INTEGER NOT NULL DEFAULT 1;
-- JSON: where each model stopped, so that the backtest can be extended over new rows.
ALTER TABLE backtests ADD COLUMN checkpoints TEXT NOT NULL DEFAULT 'null';
-- JSON: a finished run's best model and assessment, so that a list of series reads no data and no fit.
ALTER TABLE runs ADD COLUMN result TEXT;

-- Where it is set, the column is that version's column of the same role, which has no base, followed by these doubles.
ALTER TABLE version_columns ADD COLUMN base_id INTEGER REFERENCES versions;
CREATE INDEX columns_by_base ON version_columns (base_id) WHERE base_id IS NOT NULL;

-- A built-in study has taken this name.
UPDATE studies SET name = name || ' (saved)', definition = json_set(definition, '$.name', name || ' (saved)')
  WHERE lower(name) = 'extended' AND name || ' (saved)' NOT IN (SELECT name FROM studies);
UPDATE runs SET study_name = study_name || ' (saved)', study = json_set(study, '$.name', study_name || ' (saved)')
  WHERE lower(study_name) = 'extended' AND study_name || ' (saved)' NOT IN (SELECT study_name FROM runs);

-- Variance equations that the analyst has typed and saved. Studies and fits hold their own copies.
CREATE TABLE equations (
  name TEXT PRIMARY KEY COLLATE NOCASE,
  definition TEXT NOT NULL -- JSON: its text, constraints and starts
) STRICT;

CREATE TABLE report_setups (
  name TEXT PRIMARY KEY COLLATE NOCASE,
  setup TEXT NOT NULL -- JSON
) STRICT;

CREATE TABLE settings (
  name TEXT PRIMARY KEY,
  value TEXT NOT NULL
) STRICT;

-- The model that the analyst chose for a series: the candidate of that label in the run of that study.
CREATE TABLE adoptions (
  series_id INTEGER PRIMARY KEY REFERENCES series ON DELETE CASCADE,
  study_name TEXT NOT NULL,
  label TEXT NOT NULL,
  adopted_at TEXT NOT NULL,
  note TEXT
) STRICT;

CREATE TABLE statuses (
  series_id INTEGER PRIMARY KEY REFERENCES series ON DELETE CASCADE,
  status TEXT NOT NULL, -- JSON: the next period's risk, and what the last update showed
  model TEXT NOT NULL -- JSON: the model in use
) STRICT;

-- The rows that the portfolio's latest update brought.
CREATE TABLE new_rows (
  series_id INTEGER PRIMARY KEY REFERENCES series ON DELETE CASCADE,
  count INTEGER NOT NULL
) STRICT;

-- The record. A forecast is never changed, but for its outcome.
CREATE TABLE estimates (
  id INTEGER PRIMARY KEY,
  series_id INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
  returns TEXT NOT NULL, -- equal for models of the same returns
  estimates TEXT NOT NULL -- JSON
) STRICT;
CREATE INDEX estimates_by_series ON estimates (series_id);

CREATE TABLE forecasts (
  series_id INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
  origin REAL NOT NULL, -- the time of the last return that it knew, or its row where there are no dates
  made_at INTEGER NOT NULL, -- milliseconds since 1970
  estimates_id INTEGER NOT NULL,
  volatility REAL NOT NULL,
  value_at_risk REAL NOT NULL,
  expected_shortfall REAL NOT NULL,
  outcome REAL, -- the next return
  PRIMARY KEY (series_id, origin, made_at)
) STRICT, WITHOUT ROWID;

CREATE TABLE files (
  id INTEGER PRIMARY KEY,
  folder TEXT NOT NULL, -- empty where it is not known
  name TEXT NOT NULL,
  options TEXT NOT NULL, -- JSON: how it was read
  read_at TEXT,
  UNIQUE (folder, name)
) STRICT;

-- What a file gave a series on the way to a version, which may have been dropped since.
CREATE TABLE sources (
  series_id INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
  version_id INTEGER NOT NULL,
  file_id INTEGER NOT NULL,
  rows INTEGER NOT NULL,
  whole INTEGER NOT NULL, -- 1 where it held every row
  read_as TEXT, -- the file's name for the series, where that is another
  PRIMARY KEY (series_id, version_id, file_id)
) STRICT, WITHOUT ROWID;

-- A holding outlasts the deletion of its series only while that can be undone.
CREATE TABLE holdings (
  series_id INTEGER PRIMARY KEY REFERENCES series ON DELETE CASCADE,
  position INTEGER NOT NULL,
  weight REAL NOT NULL
) STRICT;

-- Of the holdings: their settings, correlation estimate, backtest and record of VaRs.
CREATE TABLE risk (
  name TEXT PRIMARY KEY,
  document TEXT NOT NULL -- JSON
) STRICT;
`;
