// Needs plugin-ui.
const CELL = { width: 8.4, height: 19 };
const PADDING = 14;
const GAP = 16;
const [BACKGROUND, FOREGROUND] = ['#16191f', '#dde2ea'];
const PALETTE = '#16191f #f27983 #8fd18a #e8c472 #73aef5 #c99cf0 #62cfdc #dde2ea'.split(' ');
const BLOCKS = '▏▎▍▌▋▊▉█';

const round = (number) => Number(number.toFixed(2));
const escaped = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

function styleOf(cell) {
  const fill = cell.isFgPalette() ? PALETTE[cell.getFgColor() % PALETTE.length] : FOREGROUND;
  return `fill="${fill}"${cell.isBold() ? ' font-weight="bold"' : ''}${cell.isDim() ? ' opacity=".6"' : ''}`;
}

/** Neighbouring cells that look alike. A space ends a run, so that no font can shift a column. */
function runsOf(cells) {
  const runs = [];
  cells.forEach((cell, column) => {
    const text = cell.getChars().trim();
    if (!text) return;
    const [style, isBar, last] = [styleOf(cell), BLOCKS.includes(text), runs.at(-1)];
    const width = isBar ? (BLOCKS.indexOf(text) + 1) / BLOCKS.length : cell.getWidth();
    if (last?.style === style && last.isBar === isBar && last.column + last.width === column) {
      last.text += text;
      last.width += width;
    } else runs.push({ column, width, text, style, isBar });
  });
  return runs;
}

// Bars are rectangles, because the block characters of most fonts leave seams.
function draw({ column, width, text, style, isBar }, row) {
  const [x, y, length] = [column * CELL.width, row * CELL.height, width * CELL.width].map(round);
  return isBar
    ? `<rect x="${x}" y="${y + 3}" width="${length}" height="${CELL.height - 5}" ${style}/>`
    : `<text x="${x}" y="${y + 14}" textLength="${length}" ${style}>${escaped(text)}</text>`;
}

/** Draws screens of a terminal emulator, each a list of rows of cells, side by side. */
export function toSvg(screens, title) {
  const width = round(screens[0][0].length * CELL.width + 2 * PADDING);
  const height = screens[0].length * CELL.height + 2 * PADDING;
  const panels = screens.flatMap((rows, index) => [
    `<g transform="translate(${round(index * (width + GAP) + PADDING)} ${PADDING})">`,
    `<rect x="${-PADDING}" y="${-PADDING}" width="${width}" height="${height}" rx="8" fill="${BACKGROUND}"/>`,
    ...rows.flatMap((cells, row) => runsOf(cells).map((run) => draw(run, row))),
    '</g>',
  ]);
  const total = Math.ceil(screens.length * (width + GAP) - GAP);
  return [
    // Tells `npm run setup -- --without` whose file this is.
    '<!-- Needs plugin-ui. -->',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${total}" height="${height}" viewBox="0 0 ${total} ${height}" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">`,
    `<title>${escaped(title)}</title>`,
    ...panels,
    '</svg>\n',
  ].join('\n');
}
