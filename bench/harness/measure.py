"""Times pytesmo's side of one suite."""

import importlib
import importlib.util
import json
import platform
import resource
import sys
import time
import warnings
from pathlib import Path

# Printing the libraries' deprecation notices is no part of the work.
warnings.simplefilter("ignore")

name, folder, runs, outcome = sys.argv[1:]
suites = Path(__file__).parent.parent / "suites"
sys.path.append(str(suites))
# By path, since a suite may share its name with a module of Python's own (csv).
spec = importlib.util.spec_from_file_location(f"suite_{name}", suites / f"{name}.py")
suite = importlib.util.module_from_spec(spec)
spec.loader.exec_module(suite)

seconds = {}
results = {}
for _ in range(int(runs)):
    work = suite.set_up(Path(folder))
    for piece, call in ({name: work} if callable(work) else work).items():
        start = time.perf_counter()
        results[piece] = call()
        seconds.setdefault(piece, []).append(time.perf_counter() - start)
    del work, call
peak = max(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
peak_bytes = peak * (1 if sys.platform == "darwin" else 1024)

pieces = {}
for piece, result in results.items():
    # As text, because JSON has no NaN or infinity; json.dumps spells them as JavaScript does.
    answers = [(key, json.dumps(float(value))) for key, value in suite.answers(result).items()]
    pieces[piece] = {"seconds": seconds[piece], "answers": answers}
libraries = ["pytesmo", "pandas", "numpy", "scipy", "numba"]
versions = {library: importlib.import_module(library).__version__ for library in libraries}
versions["Python"] = platform.python_version()
Path(outcome).write_text(json.dumps({"versions": versions, "peakBytes": peak_bytes, "pieces": pieces}))
