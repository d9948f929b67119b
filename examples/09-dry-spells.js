// How long did the soil stay too dry for a crop?
//
// A threshold divides a record into spells above and below it.
import { hydro, plot } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// Say that plants suffer once the synthetic root zone holds 0.24 m³/m³ or less.
const { rootZone } = synthetic.site({ from: 2014, drought: 2017 });
const spells = hydro.thresholdRanges(rootZone.resample("1D").mean(), 0.24);

// Dry spells have the type −1. The last spell of a record has no end yet.
const days = ({ beg, end }) => (end - beg) / 86_400_000;
const dry = spells.filter(({ type, end }) => type === -1 && end).sort((a, b) => days(b) - days(a));
console.log(`The longest of ${dry.length} dry spells:`);
for (const spell of dry.slice(0, 3))
  console.log(`  ${days(spell)} days from ${spell.beg.toISOString().slice(0, 10)}`);

// Cut at each New Year, the spells stack into a row for each year.
await plot
  .spells(hydro.thresholdRangesAnnual(spells), { title: "Synthetic root zone against 0.24 m³/m³" })
  .save("dry-spells.png");
