# A synthetic study that scales by stored knots.
datasets:
  ground: { path: data/ground.csv, stations: data/stations.csv }
  model: { path: data/model.csv, columns: [sm], lon: 5, lat: 45, maxDist: 30000 }
scaling: { method: cdf_match, percentiles: [0, 25, 50, 75, 100], store: knots }
