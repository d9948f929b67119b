"""The study that several suites give to pytesmo, and its figures as study-answers.js names them."""

import re

import pandas as pd
from pytesmo.validation_framework.metric_calculators import PairwiseIntercomparisonMetrics, TripleCollocationMetrics
from pytesmo.validation_framework.temporal_matchers import make_combined_temporal_matcher
from pytesmo.validation_framework.validation import Validation


def validation_of(datasets, reference, hours, temporal_ref=None, bootstrap_cis=False, period=None):
    calculators = {
        (3, 2): PairwiseIntercomparisonMetrics().calc_metrics,
        (3, 3): TripleCollocationMetrics(reference, bootstrap_cis=bootstrap_cis).calc_metrics,
    }
    return Validation(
        datasets,
        reference,
        calculators,
        temporal_ref=temporal_ref or reference,
        temporal_matcher=make_combined_temporal_matcher(pd.Timedelta(hours=hours)),
        scaling="cdf_match",
        period=period,
    )


def tables_of(results):
    """A table for each combination, with a row for each point."""
    tables = []
    for combination, fields in results.items():
        named = {key if isinstance(key, str) else "__".join(key): values for key, values in fields.items()}
        tables.append(pd.DataFrame(named).assign(datasets="+".join(".".join(member) for member in combination)))
    return tables


def record_answers(results):
    return {
        f"{row['datasets']} {row['gpi']} {field}": value
        for table in tables_of(results)
        for row in table.to_dict("records")
        for field, value in row.items()
        if field != "datasets" and not re.match("(tau|snr|err_std|beta)_ci_", field)
    }


def write_tables(results, folder):
    """Appends to a CSV file for the pairs and one for the triples."""
    for table in tables_of(results):
        path = folder / ("pairwise.csv" if "R" in table else "triple.csv")
        table.to_csv(path, mode="a", header=not path.exists(), index=False)
