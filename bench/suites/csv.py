"""pandas' side of csv.js."""

import pandas as pd

SIZES = {"250,000 rows": 250_000, "1,000,000 rows": 1_000_000}


def set_up(folder):
    def reader(rows):
        return lambda: pd.read_csv(folder / f"{rows}.csv", index_col="time", parse_dates=True)

    return {name: reader(rows) for name, rows in SIZES.items()}


def answers(frame):
    columns = {"time": frame.index.values.astype("datetime64[ms]").astype("int64")}
    columns.update({name: frame[name].values for name in frame})
    found = {"rows": len(frame)}
    for name, values in columns.items():
        found.update({f"{name} {row}": values[row] for row in range(0, len(values), 1000)})
    return found
