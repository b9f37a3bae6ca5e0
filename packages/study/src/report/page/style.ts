import { html } from "../markup.ts";

export const STYLE = html`<style>
:root { --ink: #1c2430; --soft: #566170; --rule: #e2e6eb; --wash: #f5f7f9; color-scheme: light }
* { box-sizing: border-box; -webkit-print-color-adjust: exact; print-color-adjust: exact }
body { margin: 0; color: var(--ink); background: #fff; overflow-wrap: break-word;
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif }
main { max-width: 880px; margin: 0 auto; padding: 48px 32px 64px }
.kind { margin: 0; color: #0072b2; font-size: 12px; font-weight: 700; letter-spacing: .12em;
  text-transform: uppercase }
h1 { margin: 4px 0 22px; font-size: 28px; line-height: 1.2; letter-spacing: -.015em }
h2 { margin: 40px 0 14px; padding-bottom: 6px; border-bottom: 2px solid var(--ink); font-size: 18px }
h3 { margin: 20px 0 6px; font-size: 15px }
h3 small { margin-left: 6px; color: var(--soft); font-size: 13px; font-weight: 400 }
h2, h3 { break-after: avoid }
figure, tr, .callout, .compact, dl { break-inside: avoid }
.note { margin: 10px 0; color: var(--soft); font-size: 13px; break-before: avoid }

.callout { margin: 8px 0; padding: 10px 14px; border-left: 4px solid #0072b2; border-radius: 3px;
  background: #eef5fa }
.good { border-color: #009e73; background: #ecf8f3 }
.doubt { border-color: #e69f00; background: #fdf6e5 }
.bad { border: 2px solid #b93c00; border-left-width: 10px; background: #fdeee6 }
.bad strong { color: #9c3200; font-size: 17px }

.table { overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
.compact table { width: auto; min-width: 50% }
th, td { padding: 6px 10px; border-bottom: 1px solid var(--rule) }
th { color: var(--soft); font-size: 13px; font-weight: 600; vertical-align: bottom }
.name { text-align: left }
td.name:first-child { font-weight: 600 }
.number { text-align: right }
td.number { white-space: nowrap }
.tint { display: block; margin: -5px -10px; padding: 5px 10px }
dl { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 3px 20px; font-size: 14px }
dt { color: var(--soft) }
dd { margin: 0 }
pre { margin: 8px 0; padding: 12px 14px; border-radius: 4px; background: var(--wash);
  white-space: pre-wrap; font: 12.5px/1.5 ui-monospace, Menlo, Consolas, monospace }

figure { margin: 0 0 20px }
svg { display: block; overflow: visible }
.plot { padding: 10px 16px 42px 0 }
text { fill: var(--soft); font-size: 12px }
.label { fill: var(--ink) }
.rule { stroke: var(--rule) }
.edge { fill: none; stroke: #8993a0 }
.marks { overflow: hidden }
.marks path { fill: none; vector-effect: non-scaling-stroke; stroke-linejoin: round }
path.dots { stroke-linecap: round; opacity: .8 }
path.specks { stroke-linecap: round; stroke-width: 2.5 }
path.line { stroke-width: 1.6 }
path.dashed { stroke-width: 1.5; stroke-dasharray: 6 4 }
path.level { stroke-width: .8 }
.halo { stroke: #fff; stroke-width: 2.5 }
.sensor { stroke: var(--ink); stroke-width: 1.5; stroke-dasharray: 6 4 }
.faint { stroke: #fff; stroke-width: .7; stroke-dasharray: 6 4; opacity: .8 }
circle.ring { fill: #fff; stroke: var(--ink) }
.pictures { display: flex; flex-wrap: wrap; justify-content: center; gap: 8px 0; font-size: 13px;
  text-align: center }
.pictures img { display: block; width: 100% }
.lone { width: 640px }
.half { width: 50% }
.panel { width: 33.3% }
.half .scale { display: block; padding: 6px 16px 0 }
.half .scale svg { width: 100%; min-width: 0 }
.keys { display: flex; flex-wrap: wrap; gap: 0 24px; justify-content: space-between }
.legend { display: flex; flex-wrap: wrap; gap: 0 18px; align-content: start; margin: 0 0 4px;
  padding: 0; list-style: none; font-size: 13px }
.legend i { display: inline-block; margin-right: 6px; vertical-align: middle }
i.dot, i.ring { width: 8px; height: 8px; border-radius: 50% }
i.speck { width: 4px; height: 4px; border-radius: 50% }
i.patch { width: 18px; height: 11px }
i.dot, i.speck, i.patch { background: currentColor }
i.ring { border: 1px solid }
i.line, i.dashed { width: 22px; border-top: 2px solid }
i.dashed { border-top-style: dashed }
.scale { display: flex; gap: 12px; max-width: 100%; padding-right: 16px; font-size: 13px }
.scale svg { width: 280px; min-width: 200px; margin-top: 4px; background-size: 100% 12px;
  background-repeat: no-repeat }

@media screen and (max-width: 560px) {
  main { padding: 24px 14px 40px }
  h1 { font-size: 22px }
  table { font-size: 13px }
  th { font-size: 11.5px }
  th, td { padding: 5px 4px }
  td.number { white-space: normal }
  .tint { margin: -4px; padding: 4px }
  .compact table { width: 100% }
  .panel { width: 50% }
  .minor { display: none }
}
@page { margin: 16mm 15mm }
@media print {
  body { font-size: 14px; zoom: .82 }
  main { max-width: none; padding: 0 }
  h2 { margin-top: 24px }
  th, td { padding-block: 4px }
  .tint { margin-block: -3px; padding-block: 3px }
  .table { overflow: visible }
  td.name { overflow-wrap: anywhere }
}
</style>`;
