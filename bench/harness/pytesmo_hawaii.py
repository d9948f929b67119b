"""The study of suites/hawaii.js: OUT DATA METADATA. ismn keeps its index of the stations in METADATA between runs."""

import sys
from datetime import datetime
from pathlib import Path

import numpy as np
from ismn.interface import ISMN_Interface
from netCDF4 import Dataset
from pygeogrids.grids import BasicGrid
from pygeogrids.netcdf import load_grid
from pynetcf.time_series import GriddedNcContiguousRaggedTs, GriddedNcOrthoMultiTs
from pytesmo.validation_framework.adapters import SelfMaskingAdapter

from pytesmo_study import validation_of, write_tables

out, data, metadata = map(Path, sys.argv[1:])


class Sensors:
    """The chosen sensors, numbered as tesmo numbers them."""

    def __init__(self):
        metadata.mkdir(exist_ok=True)
        self.archive = ISMN_Interface(data / "ismn/hawaii.zip", meta_path=metadata, temp_root=metadata)
        ids = self.archive.get_dataset_ids("soil_moisture", min_depth=0, max_depth=0.2)
        facts = {i: self.archive.read_metadata(i) for i in ids}
        self.ids = sorted(ids, key=lambda i: [facts[i][key]["val"] for key in ("network", "station", "instrument")])
        self.lons, self.lats = ([facts[i][key]["val"] for i in self.ids] for key in ("longitude", "latitude"))

    def read(self, gpi):
        return self.archive.read(self.ids[gpi])


def variable(path, name):
    with Dataset(path) as file:
        return file[name][:]


def product(Reader, folder, grid, column, **options):
    reader = Reader(str(folder), grid, parameters=[column], ioclass_kws={"read_bulk": True}, **options)
    return {"class": reader, "columns": [column], "lut_max_dist": 30000}


ascat, gldas = data / "netcdf/ascat-h113", data / "netcdf/gldas"
cells = sorted(ascat.glob("*.nc"))
gpis, lons, lats = (np.concatenate([variable(path, name) for path in cells]) for name in ("location_id", "lon", "lat"))
ascat_grid = BasicGrid(np.asarray(lons), np.asarray(lats), gpis=np.asarray(gpis)).to_cell_grid(5.0)

sensors = Sensors()
datasets = {
    "ISMN": {"class": SelfMaskingAdapter(sensors, "==", "G", "soil_moisture_flag"), "columns": ["soil_moisture"]},
    "ASCAT": product(GriddedNcContiguousRaggedTs, ascat, ascat_grid, "sm", fn_format=cells[0].stem[:-4] + "{:04d}"),
    "GLDAS": product(GriddedNcOrthoMultiTs, gldas, load_grid(str(gldas / "grid.nc")), "SoilMoi0_10cm_inst"),
}
validation = validation_of(datasets, "ISMN", 2, temporal_ref="ASCAT", period=[datetime(2017, 1, 1), datetime(2018, 1, 1)])
jobs = range(len(sensors.ids))
write_tables(validation.calc(list(jobs), sensors.lons, sensors.lats, rename_cols=False, handle_errors="ignore"), out)
