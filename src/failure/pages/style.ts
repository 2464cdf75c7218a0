import { markup } from '../../untrusted/markup.js';

/** The style sheet of every page. It names no font or image, so a page fetches nothing. */
export const STYLE = markup`
:root {
  color-scheme: light dark;
  --text: #1b1f27; --soft: #565f6d; --page: #f6f7f9; --card: #fff; --line: #dfe3e9;
  --accent: #1f54b5; --tint: #e6eefc; --alarm: #ab2a22; --alarm-tint: #fdebe8;
}
@media (prefers-color-scheme: dark) {
  :root {
    --text: #e7eaef; --soft: #a5aebb; --page: #12151a; --card: #1b1f26; --line: #30363f;
    --accent: #9bbfff; --tint: #1c2b45; --alarm: #ffa79e; --alarm-tint: #3d2224;
  }
}
* { box-sizing: border-box }
body { margin: 0; background: var(--page); color: var(--text); font: 1rem/1.55 system-ui, sans-serif }
main { max-width: 52rem; margin: 0 auto; padding: clamp(2rem, 7vw, 4.5rem) 1.25rem 3rem; overflow-wrap: anywhere }
h1 { margin: 0.9rem 0 0.6rem; font-size: clamp(1.4rem, 4.5vw, 1.9rem); line-height: 1.25; letter-spacing: -0.015em }
h2 { margin: 2rem 0 0.6rem; color: var(--soft); font-size: 0.75rem; letter-spacing: 0.07em; text-transform: uppercase }
h3 { margin: 0 0 0.75rem; font-size: 1.05rem }
h1, h3, p { white-space: pre-line }
p { margin: 0 }
a { color: var(--accent); text-underline-offset: 0.2em }
header { margin-bottom: 1.5rem; padding-bottom: 0.75rem; border-bottom: 1px solid var(--line); font-weight: 600 }
nav { margin-bottom: 1.5rem }
code, pre, dd, figure { font: 0.8125rem/1.7 ui-monospace, SFMono-Regular, Menlo, Consolas, monospace }
.status { display: inline-block; padding: 0.2rem 0.75rem; border-radius: 1rem; background: var(--tint); font-size: 0.875rem; font-weight: 600 }
.status.ours { background: var(--alarm-tint); color: var(--alarm) }
.lead { color: var(--soft); font-size: 1.075rem }
.card { margin: 0 0 0.75rem; padding: 0; border: 1px solid var(--line); border-radius: 0.6rem; background: var(--card); overflow: hidden }
p.card { padding: 0.8rem 1rem; border-left: 3px solid var(--accent) }
:is(.row, li) { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 2fr); gap: 0 1.25rem; align-items: baseline; padding: 0.55rem 1rem }
:is(.row, li) + :is(.row, li) { border-top: 1px solid var(--line) }
:is(.row, li) > :only-child { grid-column: 1 / -1 }
li code { font-weight: 600 }
dt, small { color: var(--soft); font-size: 0.875rem }
small { display: block }
dd { margin: 0 }
figcaption { padding: 0.5rem 1rem; border-bottom: 1px solid var(--line); color: var(--soft) }
figcaption b { color: var(--text) }
.line { display: grid; grid-template-columns: 3.5rem minmax(0, 1fr); padding-right: 1rem; white-space: pre-wrap; tab-size: 2 }
.line > span { padding-right: 1rem; color: var(--soft); text-align: right; user-select: none }
.line[aria-current] { background: var(--alarm-tint); box-shadow: inset 3px 0 var(--alarm) }
summary { padding: 0.35rem 0; color: var(--soft); font-size: 0.875rem; cursor: pointer }
pre.card { padding: 0.8rem 1rem; white-space: pre-wrap }
@media (max-width: 34rem) { :is(.row, li) { grid-template-columns: minmax(0, 1fr) } }
`;
