# A synthetic study that uses most keys.
version: 1
datasets:
  ground: { path: data/ground.csv, stations: data/stations.csv, unit: m3/m3 }
  satellite:
    path: data/satellite.csv
    format: table
    delimiter: ";"
    decimal: ","
    time: date
    timeFormat: DD.MM.YYYY
    zone: UTC
    missing: [-99]
    columns: [sm]
    lon: 5
    lat: 45
    maxDist: 30000
    keep: ["flag == 0"]
    timeOffset: { fields: delay, timeUnits: m }
    factor: 0.005
    offset: 0.01
  model: { path: data/model.csv, columns: [sm], lon: 5, lat: 45, maxDist: 30000 }
masks:
  frost: { path: data/model.csv, lon: 5, lat: 45, drop: ["temperature < 0"], window: 12h }
spatialRef: ground
temporalRef: satellite
scalingRef: ground
window: 2h
period: [2020-01-01, 2020-06]
matching: combined
onlyWithReference: true
scaling: { method: mean_std }
anomalies: none
region: { lonmin: 0, lonmax: 30, latmin: 0, latmax: 50 }
subsets: { spring: [3, 4, 5] }
stability: false
seed: 1
calculators:
  - pairwise: { minObs: 12, calcKendall: false }
  - triple: { refname: ground }
