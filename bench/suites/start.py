"""pytesmo's side of start.js."""

from processes import python

# What `import "tesmo"` brings too.
SCRIPT = """
import numpy as np
from pytesmo import metrics, scaling, temporal_matching
from pytesmo.validation_framework import adapters, metric_calculators, validation
print(metrics.rmsd(np.array([1.0, 2, 4]), np.array([2.0, 2, 3])))
"""


def set_up(folder):
    return lambda: python("-c", SCRIPT)


def answers(printed):
    return {"rmsd": printed}
