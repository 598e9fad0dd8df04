import type { Extension, Line, Range } from '@codemirror/state'
import { Decoration, type EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view'

/** Every row is this many pixels high in every pane, which is what keeps them aligned. */
export const ROW_HEIGHT = 18

/**
 * Decorates only what is drawn, so the cost does not grow with the file.
 * It is done again when the text or the viewport changes, or when `input` gives another value.
 */
export function viewportDecorations(
  decorate: (editor: EditorView) => Range<Decoration>[],
  input: (state: ViewUpdate['state']) => unknown = () => undefined,
): Extension {
  return ViewPlugin.define(
    (editor) => ({
      decorations: Decoration.set(decorate(editor), true),
      update({ docChanged, viewportChanged, startState, state }: ViewUpdate): void {
        if (docChanged || viewportChanged || input(startState) !== input(state)) {
          this.decorations = Decoration.set(decorate(editor), true)
        }
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  )
}

/** The lines that are drawn; a fold stands for its first. */
export function drawnLines(editor: EditorView): Line[] {
  return editor.viewportLineBlocks.map((block) => editor.state.doc.lineAt(block.from))
}
