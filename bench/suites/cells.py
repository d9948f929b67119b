"""pytesmo's side of cells.js."""

from pathlib import Path

from processes import table_answers, validate

answers = table_answers


def set_up(folder):
    return {"one worker": lambda: validate(Path(__file__).parents[1] / "harness/pytesmo_cells.py", folder, folder)}
