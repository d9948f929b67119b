"""pytesmo's side of hawaii.js."""

import os
from pathlib import Path

from processes import table_answers, validate

answers = table_answers


def set_up(folder):
    script = Path(__file__).parents[1] / "harness/pytesmo_hawaii.py"
    return lambda: validate(script, folder, os.environ["HAWAII_DATA"], folder / "ismn-metadata")
