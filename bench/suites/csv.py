"""pandas' side of csv.js."""

import pandas as pd

SIZES = {"250,000 rows": 250_000, "1,000,000 rows": 1_000_000}
LONG = "1,000,000 rows of 1,000 stations"


def set_up(folder):
    def reader(rows):
        return lambda: pd.read_csv(folder / f"{rows}.csv", index_col="time", parse_dates=True)

    def stations():
        table = pd.read_csv(folder / "long.csv", index_col="time", parse_dates=True)
        return [rows[["a", "b"]] for _, rows in table.groupby("site", sort=False)]

    return {**{name: reader(rows) for name, rows in SIZES.items()}, LONG: stations}


def answers(frame):
    if isinstance(frame, list):
        found = {}
        for i, station in enumerate(frame):
            found[f"rows {i}"] = len(station)
            found[f"time {i}"] = station.index[-1].value // 1_000_000
            found[f"b {i}"] = station["b"].iloc[-1]
        return found
    columns = {"time": frame.index.values.astype("datetime64[ms]").astype("int64")}
    columns.update({name: frame[name].values for name in frame})
    found = {"rows": len(frame)}
    for name, values in columns.items():
        found.update({f"{name} {row}": values[row] for row in range(0, len(values), 1000)})
    return found
