"""pytesmo's side of study.js."""

from pytesmo.validation_framework.adapters import AnomalyClimAdapter

from pytesmo_study import record_answers, validation_of
from synthetic_points import read_datasets

POINTS = 150
BOOTSTRAPPED_POINTS = 20

answers = record_answers


def set_up(folder):
    plain, seasonal, resampled = (read_datasets(folder, count) for count in (POINTS, POINTS, BOOTSTRAPPED_POINTS))
    grids = [datasets["satellite"]["class"].grid for datasets in (plain, resampled)]
    for dataset in seasonal.values():
        dataset["class"] = AnomalyClimAdapter(dataset["class"], respect_leap_years=True)

    def validate(datasets, grid, **options):
        validation = validation_of(datasets, "satellite", 12, **options)
        return validation.calc(grid.gpis, grid.arrlon, grid.arrlat, rename_cols=False)

    return {
        "study": lambda: validate(plain, grids[0]),
        "on anomalies": lambda: validate(seasonal, grids[0]),
        "bootstrapped triple": lambda: validate(resampled, grids[1], bootstrap_cis=True),
    }
