"""pytesmo's side of study.js."""

import pandas as pd
from pytesmo.validation_framework.metric_calculators import PairwiseIntercomparisonMetrics, TripleCollocationMetrics
from pytesmo.validation_framework.temporal_matchers import make_combined_temporal_matcher
from pytesmo.validation_framework.validation import Validation

from synthetic_points import read_datasets


def set_up(folder):
    datasets = read_datasets(folder)
    grid = datasets["satellite"]["class"].grid

    def work():
        calculators = {
            (3, 2): PairwiseIntercomparisonMetrics().calc_metrics,
            (3, 3): TripleCollocationMetrics("satellite").calc_metrics,
        }
        validation = Validation(
            datasets,
            "satellite",
            calculators,
            temporal_ref="satellite",
            temporal_matcher=make_combined_temporal_matcher(pd.Timedelta(hours=12)),
            scaling="cdf_match",
        )
        return validation.calc(grid.gpis, grid.arrlon, grid.arrlat, rename_cols=False)

    return work


def answers(results):
    found = {}
    for combination, fields in results.items():
        datasets = "+".join(".".join(member) for member in combination)
        for key, values in fields.items():
            field = key if isinstance(key, str) else "__".join(key)
            if not field.startswith("tau_ci"):
                found.update({f"{datasets} {gpi} {field}": value for gpi, value in zip(fields["gpi"], values)})
    return found
