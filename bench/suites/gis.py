"""GDAL's side of gis.js. It reads the whole band once, and burns each polygon into a mask of its own window."""

import math

import numpy as np
from arrays import read_array
from osgeo import gdal, ogr

gdal.UseExceptions()
STATISTICS = {"count": len, "min": np.min, "max": np.max, "mean": np.mean, "sum": np.sum, "std": np.std}


def read_band(folder):
    raster = gdal.Open(str(folder / "field.tif"))
    band = raster.GetRasterBand(1)
    return band.ReadAsArray(), band.GetNoDataValue(), raster.GetGeoTransform()


def zonal_statistics(folder):
    pixels, nodata, (west, dx, _, north, _, dy) = read_band(folder)
    height, width = pixels.shape
    zones = ogr.Open(str(folder / "zones.gpkg"))
    scratch = ogr.GetDriverByName("Memory").CreateDataSource("")
    alone = scratch.CreateLayer("zone")
    found = {}
    for zone in zones.GetLayer(0):
        x_min, x_max, y_min, y_max = zone.GetGeometryRef().GetEnvelope()
        left, right = max(0, math.floor((x_min - west) / dx)), min(width, math.ceil((x_max - west) / dx))
        top, bottom = max(0, math.floor((y_max - north) / dy)), min(height, math.ceil((y_min - north) / dy))
        mask = gdal.GetDriverByName("MEM").Create("", right - left, bottom - top)
        mask.SetGeoTransform((west + left * dx, dx, 0, north + top * dy, 0, dy))
        feature = ogr.Feature(alone.GetLayerDefn())
        feature.SetGeometry(zone.GetGeometryRef())
        alone.CreateFeature(feature)
        # It warns that the layer has no CRS. Giving both one would only add a comparison to each call.
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        gdal.RasterizeLayer(mask, [1], alone, burn_values=[1])
        gdal.PopErrorHandler()
        alone.DeleteFeature(feature.GetFID())
        window = pixels[top:bottom, left:right]
        values = window[mask.ReadAsArray().view(bool) & (window != nodata)].astype("float64")
        found.update({f"{name} {zone.GetFID()}": statistic(values) for name, statistic in STATISTICS.items()})
    return found


def sample(folder, x, y):
    pixels, nodata, (west, dx, _, north, _, dy) = read_band(folder)
    values = pixels[((y - north) / dy).astype(int), ((x - west) / dx).astype(int)].astype("float64")
    return np.where(values == nodata, np.nan, values)


def set_up(folder):
    x, y = read_array(folder, "x"), read_array(folder, "y")
    return {"zonal statistics": lambda: zonal_statistics(folder), "sampling": lambda: sample(folder, x, y)}


def answers(result):
    return result if isinstance(result, dict) else {str(i): value for i, value in enumerate(result)}
