// Draws the ratios as an SVG bar chart on a logarithmic scale.
import type { Comparison } from './rows.js';

const [LABELS, BARS, ROW, TOP] = [620, 380, 20, 56];
const [LEAST, MOST] = [0.05, 32];

const xOf = (ratio: number) => {
  const share = Math.log(Math.min(Math.max(ratio, LEAST), MOST) / LEAST) / Math.log(MOST / LEAST);
  return Math.round(LABELS + BARS * share);
};

const plain = (text: string) =>
  text.replaceAll('`', '').replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function bar({ work, peer, ratio }: Comparison, at: number): string {
  const y = TOP + at * ROW;
  const [left, right] = [xOf(Math.min(1, ratio)), xOf(Math.max(1, ratio))];
  const colour = ratio >= 1 ? '#2f81b7' : '#d9822b';
  return `<text x="${LABELS - 8}" y="${y + 13}" text-anchor="end">${plain(work)} <tspan fill="#6e7781">/ ${plain(peer)}</tspan></text>
<rect x="${left}" y="${y + 2}" width="${Math.max(1, right - left)}" height="${ROW - 6}" fill="${colour}"/>
<text x="${right + 6}" y="${y + 13}">${Number(ratio.toPrecision(2))}×</text>`;
}

export function chart(rows: Comparison[]): string {
  const [width, height] = [LABELS + BARS + 40, TOP + rows.length * ROW + 10];
  const grid = [0.1, 0.3, 1, 3, 10, 30].map(
    (
      ratio,
    ) => `<path d="M${xOf(ratio)} ${TOP - 4}V${height - 8}" stroke="${ratio === 1 ? '#57606a' : '#e1e4e8'}"/>
<text x="${xOf(ratio)}" y="${TOP - 10}" text-anchor="middle">${ratio}×</text>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="11">
<title>stepwalk's speed as a multiple of its fastest peer's</title>
<rect width="${width}" height="${height}" fill="#fff"/>
<text x="12" y="20" font-size="14">Speed as a multiple of the peer's. Blue, to the right: stepwalk is faster. Orange, to the left: the peer is.</text>
${[...grid, ...rows.map(bar)].join('\n')}
</svg>
`;
}
