/** With its quotes or continuation marks, a row fits the 132 columns of free form. */
const ROW = /.{1,120}/g

export function rowsOf(piece: string): string[] {
  return piece.match(ROW) ?? []
}
