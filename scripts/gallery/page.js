import { readFileSync } from "node:fs";

const STYLE = readFileSync(new URL("page.css", import.meta.url), "utf8");
const TOKEN =
  /(\/\/.*)|("(?:\\.|[^"\\\n])*"|`[^`]*`)|\b(await|const|for|from(?= ")|function|if|import|let|new|of|return)\b|[^]/g;

const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const prose = (text) => escaped(text).replace(/`(.+?)`/g, "<code>$1</code>");
const anchorOf = ({ file }) => escaped(file.replace(/\.js$/, ""));

const highlighted = (code) =>
  code.replace(TOKEN, (token, comment, string, keyword) => {
    const kind = (comment && "comment") || (string && "string") || (keyword && "keyword");
    return kind ? `<span class="${kind}">${escaped(token)}</span>` : escaped(token);
  });

const cell = ({ prose: text, code }) =>
  (text && `<p>${prose(text)}</p>`) + (code && `<pre tabindex="0"><code>${highlighted(code)}</code></pre>`);

const section = (example) => `
<section id="${anchorOf(example)}">
  <h2>${prose(example.title)}</h2>
  <p class="command"><code>node examples/${escaped(example.file)}</code> · <a href="#contents">Contents</a></p>
  <div class="columns">
    <div>${example.cells.map(cell).join("\n")}</div>
    <div class="result">
      ${example.output && `<pre class="output" tabindex="0"><samp>${escaped(example.output)}</samp></pre>`}
      ${example.figures.map(({ name, url }) => `<img src="${url}" alt="The figure ${escaped(name)}">`).join("")}
    </div>
  </div>
</section>`;

/** One page that loads nothing: the contents, then each example's cells, output and figures. */
export const page = (examples) => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>The tesmo gallery</title>
<style>${STYLE}</style>
<h1>The tesmo gallery</h1>
<p>Each script answers one question and draws a figure. All data are synthetic.</p>
<nav id="contents" aria-label="Contents">
  <ol>${examples.map((example) => `<li><a href="#${anchorOf(example)}">${prose(example.title)}</a></li>`).join("\n")}</ol>
</nav>
<main>${examples.map(section).join("")}</main>
</html>
`;
