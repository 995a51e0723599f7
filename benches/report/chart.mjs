import { quantity } from './goals.mjs';

const PANEL = { width: 420, height: 140, label: 64, bar: 260, line: 24 };
const MARGIN = 24;
const TITLE_HEIGHT = 44;

const STYLE = `text { font: 13px system-ui, sans-serif; fill: #424a53 }
.title { font-weight: 600; font-size: 15px; fill: #1f2328 }
rect { fill: #afb8c1 } .wiz { fill: #0b7a75 } .paper { fill: #fff }
@media (prefers-color-scheme: dark) {
  text { fill: #afb8c1 } .title { fill: #f0f6fc } rect { fill: #57606a } .wiz { fill: #3cc7bd } .paper { fill: #0d1117 }
}`;

/** Bars start at zero, and each panel has its own scale. */
function panel({ label, unit, values }, columns, index) {
  const bars = values.map((value, n) => {
    const y = 14 + n * PANEL.line;
    const width = Math.max(1, Math.round((value / Math.max(...values)) * PANEL.bar));
    return `<text y="${y + 13}">${columns[n]}</text>
<rect${n === 0 ? ' class="wiz"' : ''} x="${PANEL.label}" y="${y}" width="${width}" height="17" rx="2"/>
<text x="${PANEL.label + width + 6}" y="${y + 13}">${quantity(value, unit)}</text>`;
  });
  const x = MARGIN + (index % 2) * PANEL.width;
  const y = MARGIN + TITLE_HEIGHT + Math.floor(index / 2) * PANEL.height;
  return `<g transform="translate(${x} ${y})">\n<text class="title">${label}</text>\n${bars.join('\n')}\n</g>`;
}

/** A section's times and sizes as an SVG document. */
export function chart({ title, columns, rows }) {
  const panels = rows.filter((row) => row.unit && !row.isDetail).map((row, index) => panel(row, columns, index));
  const width = 2 * PANEL.width + MARGIN;
  const height = MARGIN + TITLE_HEIGHT + Math.ceil(panels.length / 2) * PANEL.height - 8;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>${title}</title>
<style>\n${STYLE}\n</style>
<rect class="paper" width="100%" height="100%" rx="8"/>
<text x="${MARGIN}" y="${MARGIN + 8}">${title}. Medians; shorter is better.</text>
${panels.join('\n')}
</svg>
`;
}
