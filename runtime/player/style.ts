/** Every rule is under `.smnp`, so that the player can stand in someone else's page. */
export const STYLE = `
.smnp { --ink: #1d2129; --faint: #5d6675; --paper: #fff; --panel: #f3f4f7; --line: #cfd4dd; --accent: #2458c9; --bad: #b3261e;
  display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px; box-sizing: border-box; max-width: 820px; margin: 0 auto;
  padding: 20px 16px; color: var(--ink); background: var(--paper); font: 16px/1.5 system-ui, sans-serif; }
@media (prefers-color-scheme: dark) {
  .smnp { --ink: #e8eaee; --faint: #a2aab8; --paper: #121212; --panel: #1f2229; --line: #434a57; --accent: #8fb2ff; --bad: #ff9d94; }
}
.smnp * { box-sizing: border-box; }
.smnp h1 { margin: 0; font-size: 1.7em; line-height: 1.2; overflow-wrap: anywhere; }
.smnp-row { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; }
.smnp-answering { display: grid; gap: 8px; }
.smnp-answering > button { justify-self: start; }
.smnp .smnp-choices button { flex: 1 1 9em; padding: 6px 12px; border-color: var(--accent); overflow-wrap: anywhere; }
.smnp-tuner { text-align: center; font-size: 1.2em; font-variant-numeric: tabular-nums; }
.smnp-tuner div { position: relative; height: 44px; border-radius: 8px;
  background: linear-gradient(90deg, var(--panel) 40%, #3a96 40% 60%, var(--panel) 60%); }
.smnp-tuner i { position: absolute; width: 4px; height: 100%; margin-left: -2px; background: var(--ink); transition: left 80ms; }
.smnp .smnp-tuner canvas { display: block; height: 120px; margin-bottom: 8px; color: var(--accent); }
.smnp [hidden] { display: none; }
.smnp button, .smnp input { min-height: 44px; padding: 0 18px; border: 1px solid var(--line); border-radius: 8px;
  color: inherit; background: var(--panel); font: inherit; }
.smnp button { cursor: pointer; }
.smnp button.smnp-play { min-width: 104px; border-color: var(--accent); color: var(--paper); background: var(--accent); font-weight: 600; }
.smnp input { flex: 1; min-width: 0; padding: 0 12px; }
.smnp :focus-visible { outline: 3px solid var(--accent); outline-offset: 2px; }
.smnp [role=status], .smnp summary { color: var(--faint); }
.smnp summary { padding: 8px 0; cursor: pointer; }
.smnp canvas { width: 100%; height: 200px; border-radius: 8px; color: var(--faint); background: var(--panel); }
.smnp-log, .smnp pre { margin: 0; font: 14px/1.5 ui-monospace, Menlo, Consolas, monospace; overflow: auto;
  white-space: pre-wrap; overflow-wrap: anywhere; }
.smnp-log, .smnp details pre { padding: 12px; border-radius: 8px; background: var(--panel); }
.smnp-log { min-height: 72px; max-height: 45vh; }
.smnp-log:empty::before { content: attr(data-empty) / ""; color: var(--faint); }
.smnp-log img, .smnp-log a { display: block; max-width: 100%; margin: 8px 0; border-radius: 6px; color: var(--accent); }
.smnp-log .smnp-error { color: var(--bad); }
`;
