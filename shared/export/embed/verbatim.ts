import type { Splice } from '../../build/types'
import { readQuietly } from '../../project/catalog'
import type { FileSettings } from '../../project/types'
import { decodeRaw, END_MARK, withLineFeeds } from '../../source/decode'
import { decodeAs } from '../../source/guess-encoding'
import type { SourceFile } from '../../source/types'
import { asBytes } from '../byte-text'
import type { ExportContext } from '../types'

/**
 * Decoding loses a stray byte in UTF-8, and which of its two codes a Shift-JIS sign had. A copy made from such text
 * would print other bytes than the original does, so the splice brings these files along as they are.
 */
export function withVerbatimFiles(splice: Splice, main: FileSettings, { model, readBytes }: ExportContext): Splice {
  const paths = new Set([main.path, ...model.facts(main).includes.map(({ path }) => path)])
  const files = [...paths].flatMap((path) => readQuietly(model.reader, path) ?? [])
  const verbatim = files.flatMap((file) => {
    if (/^utf-?(16|32)/i.test(file.format.encoding)) return []
    const text = bytesOfText(readBytes(file.path), file)
    return text === asBytes(file.text, file.format.encoding) ? [] : [{ path: file.path, text }]
  })
  const own = verbatim.some(({ path }) => path === splice.path) && files.find(({ path }) => path === splice.path)
  const convert = (lines: string[]): string[] => (own ? lines.map((line) => asBytes(line, own.format.encoding)) : lines)
  return { ...splice, added: convert(splice.added), resumed: convert(splice.resumed), verbatim }
}

function bytesOfText(bytes: Uint8Array, { text: decoded }: SourceFile): string {
  const text = withLineFeeds(decodeAs(bytes.subarray(decodeRaw(bytes).start), 'latin1'))
  // The text ends at the first Ctrl-Z that decoding did not keep.
  return text.split(END_MARK, decoded.split(END_MARK).length).join(END_MARK)
}
