// Which of several products is closest to the station?
//
// A Taylor diagram shows correlation as an angle and spread as a radius. The nearer to the
// reference, the better.
import { plot } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// Bring four synthetic products and a station to the same days.
const site = synthetic.site();
const daily = (series) => series.resample("1D").mean();
const products = [
  synthetic.satellite(site, { name: "radiometer", error: 0.035 }),
  synthetic.satellite(site, { name: "radar", error: 0.07 }),
  synthetic.model(site, { name: "reanalysis", error: 0.02 }),
  synthetic.model(site, { name: "forecast", error: 0.055 }),
];
const frame = daily(synthetic.probe(site)).collocate(products.map(daily), 0).dropNa();

// The distance in the diagram is the unbiased RMSD, so a bias does not show there.
frame.metrics({ reference: "station", metrics: ["R", "urmsd", "BIAS"] }).print();

const options = { reference: "station", normalise: true, title: "Four synthetic products" };
await plot.taylorDiagram(frame, options).save("taylor-diagram.png");
