"""For suites that time whole processes."""

import csv
import shutil
import subprocess
import sys

COMPARED = ["n_obs", "R", "rho", "tau", "BIAS", "RMSD", "urmsd", "snr", "err_std", "beta"]


def python(*args):
    """Runs this Python, and gives what it prints."""
    return subprocess.run([sys.executable, "-B", "-W", "ignore", *args], check=True, stdout=subprocess.PIPE, text=True).stdout


def validate(script, folder, *args):
    """Runs a script that writes tables into the folder which it is given first. Gives that folder."""
    out = folder / "results-pytesmo"
    shutil.rmtree(out, ignore_errors=True)
    out.mkdir()
    python(script, out, *args)
    return out


def table_answers(out):
    return {
        f"{row['datasets']} {row['gpi']} {field}": value or "nan"
        for name in ("pairwise.csv", "triple.csv")
        for row in csv.DictReader((out / name).read_text().splitlines())
        for field, value in row.items()
        if field.split("__")[0] in COMPARED
    }
