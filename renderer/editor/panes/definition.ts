import type { Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { request } from '../../service'
import { notify, reportFailure } from '../../state/notices'
import { count } from '../../ui/wording'
import { includeAround } from '../linking/alignment'
import { toOriginal } from '../linking/counterparts'
import { openFile } from '../navigation'
import { subjectOf } from '../subject'
import { positionOf } from '../text'
import type { SourcePlace } from './macro-hover'
import { shownField } from './result-marks'

export function placeInOriginal(path: string): SourcePlace {
  return (editor, offset) => ({ ...subjectOf(path), ...positionOf(editor.state.doc, offset) })
}

export function placeInResult(path: string): SourcePlace {
  return ({ state }, offset) => {
    const view = state.field(shownField)?.view
    if (!view) return undefined
    const position = positionOf(state.doc, offset)
    const include = includeAround(view, position.line)
    if (!include) {
      const { line, column } = toOriginal(view, position)
      return { ...subjectOf(path), line, column }
    }
    // Included text carries no links, so columns are known only up to its first expansion.
    const isMoved = view.includedExpansions.some(
      ({ line, column }) => line === position.line && column < position.column,
    )
    if (isMoved) return undefined
    const line = view.numbers[position.line - 1] || 1
    return {
      ...subjectOf(path),
      path: include.file,
      context: view.context?.source ?? path,
      line,
      column: position.column,
    }
  }
}

export async function goToDefinition(place: ReturnType<SourcePlace>): Promise<void> {
  const [likeliest, ...others] = place ? await request('view.definition', place) : []
  if (!likeliest) {
    notify({
      severity: 'info',
      message: 'No definition here. Put the cursor on a macro, an include, a module or a procedure of this project.',
    })
    return
  }
  openFile(likeliest.file, likeliest)
  if (others.length === 0) return
  const places = others.slice(0, 3).map(({ file, line }) => `${file}:${line}`)
  notify({
    severity: 'info',
    message: `It has ${count(others.length, 'other definition')}: ${places.join(', ')}${others.length > places.length ? ', …' : '.'}`,
  })
}

/** Ctrl-click, or Cmd-click on a Mac. */
export function clickToDefinition(placeAt: SourcePlace): Extension {
  return EditorView.domEventHandlers({
    mousedown(event, editor) {
      if (event.button !== 0 || !(event.ctrlKey || event.metaKey)) return false
      const offset = editor.posAtCoords(event, false)
      editor.dispatch({ selection: { anchor: offset } })
      goToDefinition(placeAt(editor, offset)).catch(reportFailure)
      return true
    },
  })
}
