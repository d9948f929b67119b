"""Reads what synthetic-points.js writes, as pytesmo's Validation takes it."""

import pandas as pd
from pygeogrids.grids import BasicGrid

from arrays import read_array, read_times


class MemoryReader:
    def __init__(self, folder, name, count):
        self.grid = BasicGrid(read_array(folder, "lon")[:count], read_array(folder, "lat")[:count])
        self.frames = [
            pd.DataFrame({"sm": read_array(folder, f"{name}-{gpi}-sm")}, read_times(folder, f"{name}-{gpi}-time"))
            for gpi in self.grid.gpis
        ]

    def read(self, *place):
        """The frame at a gpi, or nearest to a longitude and latitude."""
        gpi = place[0] if len(place) == 1 else self.grid.find_nearest_gpi(*place)[0]
        return self.frames[gpi]


def read_datasets(folder, count):
    names = ["satellite", "model", "product"]
    return {name: {"class": MemoryReader(folder, name, count), "columns": ["sm"]} for name in names}
