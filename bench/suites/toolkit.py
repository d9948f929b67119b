"""pytesmo's side of toolkit.js. Resampling is pandas' own."""

import math

import numpy as np
import pandas as pd
from pytesmo import metrics, scaling
from pytesmo.temporal_matching import temporal_collocation
from pytesmo.time_series.anomaly import calc_anomaly, calc_climatology
from pytesmo.time_series.filtering import moving_average

from arrays import read_array, read_times

MOST_ANSWERS = 5000


def set_up(folder):
    x, y = read_array(folder, "x"), read_array(folder, "y")
    series = pd.Series(x, read_times(folder, "time"))
    other = pd.Series(y, read_times(folder, "other-time"))
    julian_dates = series.index.to_julian_date().values

    def rolling_metrics():
        r_and_p, rmsd = metrics.rolling_pr_rmsd(julian_dates, x, y, 15.0, True, 10)
        return [*r_and_p.T, rmsd]

    return {
        "climatology": lambda: [calc_climatology(series)],
        "anomaly": lambda: [calc_anomaly(series)],
        "moving average": lambda: [moving_average(series, window_size=35)],
        "resample": lambda: [series.resample("1D").mean()],
        "collocation": lambda: [temporal_collocation(series, other, pd.Timedelta(hours=1))],
        "CDF matching": lambda: [scaling.cdf_match(x, y)],
        "Kendall's tau": lambda: [[metrics.kendall_tau(x, y)]],
        "rolling metrics": rolling_metrics,
    }


def answers(columns):
    found = {}
    for i, column in enumerate(columns):
        values = np.ravel(column)
        found[f"{i} length"] = len(values)
        step = math.ceil(len(values) / MOST_ANSWERS)
        found.update({f"{i} {row}": values[row] for row in range(0, len(values), step)})
    return found
