// Usage: node build.mjs FOLDER. Writes the report's page and the workbench's as C++, and the licences of what they bundle.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

/** @param {string} entry */
function bundle(entry) {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: ["es2020", "chrome100", "firefox100", "safari15.4"],
    jsx: "automatic",
    jsxImportSource: "preact",
    loader: { ".woff2": "dataurl" },
    legalComments: "none",
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => path.match(/node_modules\/((@[^/]+\/)?[^/]+)/)?.[1] ?? [],
  );
  return { text: outputFiles.map((file) => file.text).join(""), packages };
}

/** @param {string} name */
function notice(name) {
  const folder = join("node_modules", name);
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} has no licence file`);
  return `${name} ${JSON.parse(read(join(folder, "package.json"))).version}\n\n${read(join(folder, licence)).trim()}\n`;
}

/** @param {string} name @param {string} text */
function definition(name, text) {
  if (text.includes(')skyloom"')) throw new Error(`${name} would end its string literal`);
  return `std::string_view ${name}() { return R"skyloom(${text})skyloom"sv; }\n`;
}

const script = bundle("src/main.tsx");
const style = bundle("src/style/index.css");
const workbench = { script: bundle("src/workbench/main.tsx"), style: bundle("src/workbench/style/index.css") };
const bundled = [script, style, workbench.script, workbench.style].flatMap((part) => part.packages);
const packages = [...new Set([...bundled, "world-atlas"])].sort();
const notices = packages.map(notice).join(`\n${"-".repeat(72)}\n\n`);

/** @type {Record<string, string>} */
const parts = {
  hash: createHash("sha256").update(script.text).digest("base64"),
  style: `<style>${style.text}</style>`,
  notices: notices.replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
  script: `<script>${script.text}</script>`,
};
const [head = "", tail = ""] = read("src/page.html")
  .split("<!--data-->")
  .map((half) => half.replace(/<!--(\w+)-->|%(hash)%/g, (_, element, value) => parts[element ?? value] ?? ""));

const folder = process.argv[2] ?? "dist";
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, "report-page-notices.txt"), notices);
writeFileSync(
  join(folder, "page_assets.cpp"),
  [
    '#include "report/page_assets.hpp"\n',
    "namespace skyloom::core::report {\nusing namespace std::string_view_literals;\n",
    definition("page_head", head),
    definition("page_tail", tail),
    definition("world_outline", read("node_modules/world-atlas/countries-50m.json")),
    "}  // namespace skyloom::core::report\n",
  ].join("\n"),
);

const workbenchHash = createHash("sha256").update(workbench.script.text).digest("base64");
const workbenchPolicy = [
  `default-src 'none'; script-src 'sha256-${workbenchHash}'; style-src 'unsafe-inline'; font-src data:; img-src data:`,
  "connect-src 'self'; frame-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'",
].join("; ");
const workbenchPage = read("src/workbench/page.html").replace(/<!--(style|script)-->/g, (_, tag) =>
  tag === "style" ? `<style>${workbench.style.text}</style>` : `<script>${workbench.script.text}</script>`,
);
writeFileSync(
  join(folder, "workbench_assets.cpp"),
  [
    '#include "workbench/page_assets.hpp"\n',
    "namespace skyloom::workbench {\nusing namespace std::string_view_literals;\n",
    definition("page", workbenchPage),
    definition("page_policy", workbenchPolicy),
    "}  // namespace skyloom::workbench\n",
  ].join("\n"),
);
