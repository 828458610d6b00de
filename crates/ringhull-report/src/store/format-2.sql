CREATE TABLE results (
    length   INTEGER NOT NULL,
    unit     INTEGER NOT NULL,
    position INTEGER NOT NULL,
    value    TEXT NOT NULL,
    PRIMARY KEY (length, unit, position)
) WITHOUT ROWID;
