/** It follows the player's style, and takes its colours from there. */
export const STYLE = `
body { margin: 0; }
main.smnp { --keyword: #8a2bb5; --note: #b4420a; --string: #1b7437; --number: #0a6b80; --chosen: #2458c933;
  grid-template: "header header" auto "notice notice" auto "editor lesson" auto "editor tabs" minmax(0, 1fr) / minmax(0, 6fr) minmax(0, 5fr);
  gap: 0 16px; max-width: none; height: 100dvh; padding: 12px 16px 16px; }
@media (prefers-color-scheme: dark) {
  main.smnp { --keyword: #d7a5f5; --note: #ffb070; --string: #8fd6a0; --number: #7ad3e6; --chosen: #8fb2ff40; }
}
.smnp [hidden] { display: none !important; }
.smnp header { grid-area: header; display: flex; flex-wrap: wrap; align-items: center; gap: 8px 24px; padding-bottom: 12px; }
.smnp button:disabled { cursor: default; opacity: 0.5; }
.smnp header .smnp-row { flex-wrap: nowrap; }
.smnp [role=status] { line-height: 1.2; }
.smnp [role=tabpanel] > .smnp-row button { flex: 1; padding: 0 8px; font-size: 14px; line-height: 1.2; }
.smnp select { height: 44px; min-width: 0; padding: 0 8px; border: 1px solid var(--line); border-radius: 8px;
  color: inherit; background: var(--panel); font: inherit; }
.smnp [role=alert] { grid-area: notice; margin: 0; }
.smnp [role=alert]:not(:empty) { margin-bottom: 12px; padding: 8px 12px; border-radius: 8px; background: var(--chosen); }
.smnp a { color: var(--accent); }
.smnp aside { grid-area: lesson; margin-bottom: 12px; padding: 16px 20px; border-left: 4px solid var(--accent); border-radius: 8px; background: var(--panel); }
.smnp aside small { color: var(--faint); }
.smnp aside h2 { margin: 0; font-size: 1.35em; }
.smnp aside p { margin: 8px 0 14px; }
.smnp aside code { padding: 1px 4px; border-radius: 4px; background: var(--chosen); font-size: 0.9em; white-space: nowrap; }
.smnp aside button { background: var(--paper); }
.smnp aside button:last-child { margin-left: auto; border-color: var(--accent); color: var(--accent); font-weight: 600; }
.smnp aside:not([hidden]) ~ .cm-editor { font-size: 17px; }
.smnp aside:not([hidden]) ~ section canvas { height: 22vh; }
.smnp > section { grid-area: tabs; display: flex; flex-direction: column; gap: 12px; min-height: 0; }
.smnp [role=tablist] { display: flex; border-bottom: 1px solid var(--line); }
.smnp [role=tab] { border: 0; border-bottom: 3px solid transparent; border-radius: 0; color: var(--faint); background: none; }
.smnp [role=tab][aria-selected=true] { border-color: var(--accent); color: var(--ink); }
.smnp [role=tabpanel] { flex: 1; display: flex; flex-direction: column; gap: 12px; min-height: 0; overflow: auto; }
.smnp [role=tabpanel] > p { margin: 0; color: var(--faint); }
.smnp [role=tabpanel] > p:empty { display: none; }
.smnp pre[role=tabpanel] { padding: 12px; border-radius: 8px; background: var(--panel); }
.smnp [role=tabpanel]:has(> .smnp-row[hidden]) > :is(canvas, .smnp-log) { display: none; }
.smnp canvas { flex: none; height: 36vh; }
.smnp .smnp-log { flex: 1; max-height: none; }

.smnp .cm-editor { grid-area: editor; min-height: 0; border: 1px solid var(--line); border-radius: 8px; font-size: 14px; }
.smnp .cm-editor.cm-focused { border-color: var(--accent); outline: none; }
.smnp .cm-editor .cm-scroller { border-radius: 7px; font-family: ui-monospace, Menlo, Consolas, monospace; line-height: 1.55; }
.smnp .cm-editor .cm-content { outline: none; }
.smnp .cm-editor :is(.cm-gutters, .cm-panels, .cm-tooltip) { border-color: var(--line); color: var(--ink); background: var(--panel); }
.smnp .cm-editor .cm-gutters { color: var(--faint); }
.smnp .cm-editor :is(.cm-activeLine, .cm-activeLineGutter) { background: #8881; }
.smnp .cm-editor .cm-selectionBackground { background: var(--chosen) !important; }
.smnp .cm-editor .cm-cursor { border-color: var(--ink); }
.smnp .cm-editor .cm-tooltip { max-width: min(560px, 92vw); }
.smnp .cm-editor :is(.cm-lsp-documentation, .cm-diagnostic) { max-height: 40vh; overflow: auto; }
.smnp .cm-editor :is(button, input) { flex: none; min-height: 0; padding: 2px 8px; background: var(--paper); }
.smnp-sounding { border-radius: 3px; outline: 2px solid var(--accent); background: var(--chosen); }
.tok-keyword { color: var(--keyword); }
.tok-atom { color: var(--note); font-weight: 600; }
.tok-string { color: var(--string); }
.tok-number { color: var(--number); }
.tok-labelName { color: var(--accent); }
.tok-comment { color: var(--faint); }

@media (max-width: 800px) {
  main.smnp { grid-template: "header" "notice" "lesson" "editor" auto "tabs" / minmax(0, 1fr); align-content: start; height: auto;
    min-height: 100dvh; padding: 8px; }
  .smnp header { gap: 8px; padding-bottom: 8px; }
  .smnp h1 { display: none; }
  .smnp header .smnp-row { width: 100%; }
  .smnp select { flex: 1 1 0; }
  .smnp header button:disabled { display: none; }
  .smnp button { padding: 0 12px; }
  .smnp button.smnp-play { min-width: 80px; }
  /* Errors and questions come first, where they are seen without scrolling. */
  .smnp canvas, .smnp [role=tabpanel] > .smnp-row { order: 1; }
  .smnp canvas { height: 130px; }
  .smnp .cm-editor .cm-completionInfo { max-width: 70vw !important; }
  .smnp .smnp-log { flex: none; max-height: 45vh; }
  /* A phone zooms in on smaller text when it gets the focus. */
  .smnp .cm-editor { height: 48dvh; font-size: 16px; }
  .smnp aside { padding: 10px 12px; }
  .smnp aside:not([hidden]) ~ .cm-editor { height: auto; min-height: 110px; max-height: 48dvh; font-size: 16px; }
}
`;
