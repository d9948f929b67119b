"""Reads what arrays.js writes."""

import numpy as np
import pandas as pd


def read_array(folder, name):
    return np.fromfile(folder / f"{name}.f64")


def read_times(folder, name):
    """Epoch milliseconds, as an index."""
    return pd.to_datetime(read_array(folder, name).astype("int64"), unit="ms")
