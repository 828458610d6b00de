CREATE TABLE parameters (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
);
CREATE TABLE lengths (
    length INTEGER PRIMARY KEY,
    layout INTEGER NOT NULL,
    units  INTEGER NOT NULL
);
CREATE TABLE finished (
    length INTEGER NOT NULL,
    unit   INTEGER NOT NULL,
    PRIMARY KEY (length, unit)
) WITHOUT ROWID;
CREATE TABLE best (
    length    INTEGER NOT NULL,
    type      TEXT NOT NULL,
    hull_type TEXT NOT NULL,
    distance  INTEGER NOT NULL,
    proven    INTEGER NOT NULL,
    code      TEXT NOT NULL,
    PRIMARY KEY (length, type, hull_type)
);
CREATE TABLE shards (
    count INTEGER PRIMARY KEY
);
