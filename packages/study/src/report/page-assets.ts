export const STYLE = `
body { margin: 0 auto; padding: 1.5rem 1rem 4rem; max-width: 74rem; color: #1d232b; background: white;
  font: 15px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.7rem; line-height: 1.25; }
h2 { margin: 2.6rem 0 0.8rem; padding-bottom: 0.3rem; border-bottom: 2px solid #0072b2; font-size: 1.25rem; }
h3 { margin: 1.8rem 0 0.3rem; font-size: 1.05rem; }
p { margin: 0.5rem 0; max-width: 56rem; }
a { color: #0064a0; }
nav { display: flex; flex-wrap: wrap; gap: 0.1rem 1.1rem; font-size: 0.9rem; }
.note, small, .void { color: #5f6670; }
.note { font-size: 0.9rem; }
.warning { padding: 0.5rem 0.8rem; border-left: 4px solid #e69f00; background: #fdf6e7; }
small { display: block; font-size: 0.78rem; font-weight: normal; }
.scroll { margin: 0.7rem 0; overflow: auto; }
.tall { width: fit-content; max-width: 100%; max-height: 33.3rem; border: 1px solid #c9ced4; }
table { border-collapse: collapse; font-size: 0.9rem; overflow-wrap: normal; }
th, td { padding: 0.3rem 0.55rem; border-bottom: 1px solid #e1e4e8; text-align: left; vertical-align: top; }
th { position: sticky; top: 0; background: #f1f4f7; vertical-align: bottom; }
.n { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.tall td, #headline td { white-space: nowrap; }
th.n { white-space: normal; }
#points-table { font-size: 0.84rem; white-space: nowrap; }
#headline td, #efficiency td { font-size: 1rem; }
th button { all: unset; cursor: pointer; white-space: nowrap; }
th button:focus-visible { outline: 2px solid #0072b2; }
th button::after { content: " \\2195"; color: #9aa0a6; }
th[aria-sort="ascending"] button::after { content: " \\2191"; color: inherit; }
th[aria-sort="descending"] button::after { content: " \\2193"; color: inherit; }
.panels { display: flex; flex-wrap: wrap; gap: 0.5rem 1rem; align-items: flex-start; }
figure { margin: 0.4rem 0; max-width: 100%; }
figure svg { display: block; max-width: 100%; height: auto; }
figure.wide { overflow-x: auto; }
figure.wide svg { min-width: 38rem; }
summary { padding: 0.2rem 0; cursor: pointer; }
pre { padding: 0.8rem; overflow-x: auto; background: #f6f8fa; font-size: 0.85rem; overflow-wrap: normal; }
@media screen and (max-width: 40rem) {
  table:has([data-label]) { width: 100%; }
  table:has([data-label]) thead { display: none; }
  tr:has([data-label]) { display: grid; grid-template-columns: 1fr 1fr; padding: 0.4rem 0; border-top: 1px solid #c9ced4; }
  td[data-label], #headline td { padding-left: 0; border: 0; text-align: left; white-space: normal; overflow-wrap: anywhere; }
  td[data-label]::before { content: attr(data-label); display: block; color: #5f6670; font-size: 0.78rem; font-weight: bold; }
}
@media print {
  body { max-width: none; padding: 0; font-size: 10pt; }
  nav, th button::after { display: none; }
  .scroll { max-height: none; overflow: visible; }
  table { font-size: 7pt; }
  th, td { padding: 0.15rem 0.3rem; }
  .tall td, #points-table { white-space: normal; font-size: 7pt; }
  pre { white-space: pre-wrap; }
  figure.panel { zoom: 0.75; }
  figure, tr { break-inside: avoid; }
  h2, h3 { break-after: avoid; }
}`;

/** Sorts a table by a clicked heading, with empty cells last, and opens the series that a link leads to. */
export const SCRIPT = `
function sortBy(heading) {
  const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const keyOf = (row) => {
    const cell = row.cells[heading.cellIndex];
    return "value" in cell.dataset ? Number(cell.dataset.value) : cell.textContent;
  };
  const isEmpty = (key) => key === "" || Number.isNaN(key);
  const compare = (a, b) => (typeof a === "number" ? a - b : a.localeCompare(b, "en", { numeric: true }));
  const body = heading.closest("table").tBodies[0];
  const keyed = Array.from(body.rows, (row) => [keyOf(row), row]);
  keyed.sort(([a], [b]) => isEmpty(a) - isEmpty(b) || direction * compare(a, b) || 0);
  body.append(...keyed.map(([, row]) => row));
}
document.addEventListener("click", ({ target }) => {
  if (target.closest("th")?.querySelector("button")) sortBy(target.closest("th"));
  const link = target.closest('a[href^="#series-"]');
  if (link) document.getElementById(link.hash.slice(1)).open = true;
});`;
