const FRAME = `
:host {
  all: initial; color-scheme: dark;
  --bg: #0d1019; --raised: #151a27; --hover: #1c2334; --line: #242c3f;
  --text: #dfe5f2; --dim: #8d98b1; --accent: #f5c26b; --bad: #ff9191;
  --mono: 12px/1.5 ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
* { box-sizing: border-box; scrollbar-width: thin; scrollbar-color: #39435c transparent; }
button, input, select { font: inherit; color: inherit; background: none; border: 0; padding: 0; margin: 0; }
button { cursor: pointer; text-align: inherit; }
button:disabled { opacity: .35; cursor: default; }
:focus-visible { outline: 1px solid var(--accent); outline-offset: -1px; }
.icon { width: 14px; height: 14px; flex: none; fill: none; stroke: currentColor; stroke-width: 1.6; stroke-linecap: round; stroke-linejoin: round; }
.icon.orrery { width: 18px; height: 18px; color: var(--accent); stroke-width: 1.3; }
.launcher {
  position: fixed; z-index: 2147483647; right: 12px; bottom: 12px; width: 34px; height: 34px; display: grid; place-items: center;
  border: 1px solid var(--line); border-radius: 50%; background: var(--raised); opacity: .8;
}
.launcher:hover, .launcher:focus-visible { opacity: 1; }
.dock {
  position: fixed; z-index: 2147483647; inset: auto 0 0; height: min(420px, 55vh); min-height: 120px; max-height: 100vh;
  border-top: 1px solid #39435c; box-shadow: 0 -8px 30px #0007;
}
.grip { position: absolute; z-index: 3; inset: -5px 0 auto; height: 8px; cursor: ns-resize; touch-action: none; }
.grip:hover { background: #f5c26b55; }
.panel {
  position: fixed; inset: 0; display: flex; flex-direction: column; container-type: inline-size; direction: ltr;
  background: var(--bg); color: var(--text); font: 12.5px/1.5 system-ui, sans-serif; font-variant-numeric: tabular-nums;
}
.dock .panel { position: absolute; }
header { display: flex; flex-wrap: wrap; align-items: center; gap: 0 8px; padding: 0 10px 0 14px; background: var(--raised); border-bottom: 1px solid var(--line); }
.brand { display: flex; align-items: center; gap: 7px; margin-right: 10px; font-weight: 600; }
nav { display: flex; margin-right: auto; overflow-x: auto; }
nav button { height: 40px; padding: 0 11px; color: var(--dim); }
nav button:hover { color: var(--text); }
nav [aria-selected=true] { color: var(--text); box-shadow: inset 0 -2px var(--accent); }
.status { margin: 9px 6px 9px 0; color: var(--dim); white-space: nowrap; }
.status::before, i { content: ''; display: inline-block; width: 8px; height: 8px; margin-right: 7px; border-radius: 2px; background: var(--c, #4a5570); }
.status::before { border-radius: 50%; }
.running { --c: #62d6a8; }
.paused { --c: var(--accent); }
.action { display: flex; align-items: center; gap: 5px; height: 26px; padding: 0 10px; border: 1px solid #303a52; border-radius: 6px; white-space: nowrap; }
.bare { display: grid; place-items: center; flex: none; width: 24px; height: 24px; border-radius: 6px; color: var(--dim); }
.action:enabled:hover, .bare:enabled:hover { background: var(--hover); color: var(--text); }
.action.held, .action[aria-pressed=true] { border-color: var(--accent); color: var(--accent); }
main { flex: 1; min-height: 0; display: grid; grid-template: minmax(0, 1fr) / minmax(0, 1fr); }
footer { display: flex; align-items: center; gap: 12px; padding: 6px 10px 6px 14px; background: #2b161c; border-top: 1px solid #5c2a33; color: #ffc9c9; }
footer span { flex: 1; overflow-wrap: anywhere; }
footer.failures span { white-space: pre-line; }
footer code { font: var(--mono); color: #c98b92; }
`;

const PARTS = `
.scroll { overflow: auto; overscroll-behavior: contain; min-height: 0; }
.empty { margin: 0; padding: 40px 20px; color: var(--dim); text-align: center; }
.note { margin: 6px 14px; color: var(--dim); }
.figures { display: flex; align-items: center; gap: 28px; padding: 12px 14px; }
.figure b { display: block; font-size: 18px; font-weight: 600; line-height: 1.25; white-space: nowrap; }
.figure span { color: var(--dim); font-size: 11px; white-space: nowrap; }
.badge { margin-left: 8px; color: var(--dim); font-size: 11px; font-weight: 400; }
.chip { margin-right: 4px; padding: 2px 7px; border-radius: 5px; background: #212a3f; }
.position { display: inline-block; min-width: 22px; color: var(--dim); font-size: 11px; }
table { width: 100%; border-spacing: 0; white-space: nowrap; }
thead { position: sticky; z-index: 1; top: 0; background: var(--bg); }
th { font-weight: 400; text-align: left; }
thead th { color: var(--dim); font-size: 11px; }
thead tr:last-child th { border-bottom: 1px solid var(--line); }
tbody tr:not(.stage):hover, .member:hover { background: var(--raised); }
.list th, .list td { height: 28px; padding: 0 14px; }
.list .num { width: 96px; text-align: right; }
.wide { max-width: 0; width: 40%; overflow: hidden; text-overflow: ellipsis; }
.graph { width: 24%; min-width: 90px; }
.share { width: 12%; min-width: 70px; }
.link, .grid tbody tr { cursor: pointer; }
.meter { height: 5px; border-radius: 3px; background: var(--hover); overflow: hidden; }
.meter div { height: 100%; background: var(--c); }
.spark { display: block; width: 100%; height: 18px; }
.spark .area { fill: var(--c); opacity: .16; }
.spark .line { fill: none; stroke: var(--c); stroke-width: 1; vector-effect: non-scaling-stroke; }
.c0 { --c: #6ea8ff; } .c1 { --c: #62d6a8; } .c2 { --c: #f5c26b; } .c3 { --c: #f087a8; }
.c4 { --c: #b195fb; } .c5 { --c: #5fd0e6; } .c6 { --c: #f59a62; } .c7 { --c: #b9d66b; } .rest { --c: #46516c; }
.number { color: #9cc4ff; } .string { color: #8fe0b8; } .boolean { color: #cbb6ff; } .other { color: #aab4cb; } .error { color: var(--bad); }
.value { min-width: 0; padding: 2px 7px; font: var(--mono); white-space: pre; overflow: hidden; text-overflow: ellipsis; }
input, select, button.value { height: 24px; padding: 0 6px; border: 1px solid var(--line); border-radius: 5px; background: #0a0d15; }
input.value { width: 100%; padding: 0 6px; }
input:hover, select:hover, button.value:hover { border-color: #3c4866; }
input[aria-invalid=true] { outline: 1px solid var(--bad); }
`;

const TABS = `
.systems { display: grid; grid-template: minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 3fr); }
.overview { display: flex; flex-direction: column; min-height: 0; overflow: hidden; border-right: 1px solid var(--line); }
.overview .action { margin-left: auto; }
.chart { flex: 1; min-height: 0; max-height: 520px; display: flex; flex-direction: column; padding: 0 14px 10px; }
.plot { position: relative; flex: 1; min-height: 40px; margin-top: 16px; border-bottom: 1px solid var(--line); background: linear-gradient(var(--hover) 1px, transparent 1px) 0 0 / 100% 25%; }
.bars { position: absolute; width: 100%; height: 100%; }
.bars path { fill: var(--c); }
.axis { position: absolute; bottom: 100%; color: var(--dim); font-size: 11px; }
.legend { display: flex; flex-wrap: wrap; gap: 1px 14px; padding-top: 8px; color: var(--dim); font-size: 11px; }
.legend span, .grid th, .name span, .field > :first-child, h3 { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.legend span, .grid th { max-width: 200px; }
.list .stage th { max-width: 0; height: 24px; overflow: hidden; font-weight: 600; background: #111624; }
.list .stage.idle th { font-size: 11px; font-weight: 400; background: none; }
.idle { color: var(--dim); }
.entities { display: grid; grid-template: minmax(0, 1fr) / minmax(0, 1fr) 340px; }
.browser { display: flex; flex-direction: column; min-height: 0; }
.toolbar { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; padding: 8px 10px 8px 14px; border-bottom: 1px solid var(--line); }
select { max-width: 260px; }
.find { width: 110px; }
.pager { display: flex; align-items: center; gap: 2px; margin-left: auto; }
.range { margin-right: 8px; color: var(--dim); }
.page { width: 62px; text-align: center; }
.grid { font: var(--mono); }
.grid th, .grid td { height: 23px; padding: 0 10px; }
.grid td.number { min-width: 104px; }
.grid td.number, .grid .num { text-align: right; }
.grid + .grid { margin-top: 10px; }
.filler { width: 100%; }
.grid .groups th { border-left: 1px solid var(--line); color: var(--text); font: 600 12px system-ui, sans-serif; }
.grid tr > :first-child { min-width: 56px; padding-left: 14px; border-left: 0; color: var(--dim); }
.grid tbody tr.selected { background: #f5c26b1f; }
.grid tr.selected th { color: var(--accent); box-shadow: inset 2px 0 var(--accent); }
aside { overflow: auto; overscroll-behavior: contain; padding: 0 12px 4px; border-left: 1px solid var(--line); }
h2 { display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; margin: 10px 2px; font-size: 13px; }
h2 span, small { color: var(--dim); font-size: 11px; font-weight: 400; }
h3 { margin: 0; font-size: 12px; }
.card { margin-bottom: 8px; padding: 7px 10px; border-radius: 8px; background: var(--raised); }
.field { display: grid; grid-template-columns: 64px minmax(0, 1fr) 36px; align-items: center; gap: 6px; margin-top: 4px; }
.field > :last-child { justify-self: end; }
.tree { padding: 6px 0; }
.member { display: grid; grid-template-columns: min(280px, 40%) minmax(0, 1fr); align-items: center; gap: 10px; height: 27px; padding: 0 14px 0 10px; }
.member input, .member button.value { max-width: 320px; }
.name { display: flex; align-items: center; gap: 4px; min-width: 0; color: var(--dim); }
.root .name span { color: var(--text); }
.leaf span { margin-left: 18px; }
@container (max-width: 900px) {
  .systems { grid-template: minmax(160px, 2fr) minmax(0, 3fr) / minmax(0, 1fr); }
  .overview { border-right: 0; }
}
@container (max-width: 640px) {
  .entities { grid-template: minmax(0, 1fr) minmax(0, 1fr) / minmax(0, 1fr); }
  aside { border-left: 0; border-top: 1px solid var(--line); }
  .brand, footer code, .systems .graph, .systems thead th:nth-child(2) { display: none; }
}
`;

/** The style sheet of the shadow root. */
export const STYLES: string = FRAME + PARTS + TABS;
