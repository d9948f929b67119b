"""Validates the cells that synthetic-cells.js writes, a cell at a time and with bulk reading: OUT FOLDER."""

import sys
from pathlib import Path

import numpy as np
from netCDF4 import Dataset
from pygeogrids.grids import BasicGrid
from pynetcf.time_series import GriddedNcContiguousRaggedTs, GriddedNcOrthoMultiTs

from pytesmo_study import validation_of, write_tables

out, folder = map(Path, sys.argv[1:])

cells = []
for path in sorted((folder / "satellite").glob("*.nc")):
    with Dataset(path) as file:
        cells.append([np.asarray(file[name][:]) for name in ("location_id", "lon", "lat")])
gpis, lons, lats = map(np.concatenate, zip(*cells))
grid = BasicGrid(lons, lats, gpis=gpis).to_cell_grid(5.0)

layouts = {"satellite": GriddedNcContiguousRaggedTs, "model": GriddedNcOrthoMultiTs, "product": GriddedNcOrthoMultiTs}
datasets = {
    name: {"class": Reader(str(folder / name), grid, parameters=["sm"], ioclass_kws={"read_bulk": True}), "columns": ["sm"]}
    for name, Reader in layouts.items()
}
validation = validation_of(datasets, "satellite", 12)
for cell in cells:
    write_tables(validation.calc(*cell, rename_cols=False), out)
