const COLUMNS = 72
/** The gutters and the scroll bar of a pane, in pixels. */
const MARGINS = 56
/** Of the usual monospaced fonts, as a share of their size. */
const CHARACTER_WIDTH = 0.602
const [SMALLEST, LARGEST] = [11, 13]

/** The size in pixels at which fixed form's columns fit into a pane, as far as that stays easy to read. */
export function textSizeFor(paneWidth: number): number {
  const fitting = Math.floor((paneWidth - MARGINS) / COLUMNS / CHARACTER_WIDTH)
  return Math.min(Math.max(fitting, SMALLEST), LARGEST)
}
