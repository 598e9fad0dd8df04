import { MergeView } from '@codemirror/merge'
import { openSearchPanel } from '@codemirror/search'
import type { EditorStateConfig } from '@codemirror/state'
import { EditorView, lineNumbers } from '@codemirror/view'
import { type ReactElement, useEffect, useRef } from 'react'
import { useCommand } from '../../commands/registry'
import type { Syntax } from './colouring'
import { readOnlyExtensions } from './read-only-text'
import styles from './text-difference.module.css'

interface TextDifferenceProps {
  leftLabel: string
  left: string
  rightLabel: string
  right: string
  syntax: Syntax
}

const differenceTheme = EditorView.theme({
  '&.cm-merge-a': { '--tint': 'var(--error-tint)', '--ink': 'var(--error)', '--sign': '"−"' },
  '&.cm-merge-b': { '--tint': 'var(--success-tint)', '--ink': 'var(--success)', '--sign': '"+"' },
  '&.cm-editor .cm-scroller .cm-content': { paddingBottom: '4px' },
  '&.cm-editor .cm-content .cm-changedLine': { backgroundColor: 'var(--tint)' },
  '&.cm-editor .cm-content .cm-changedText': {
    background: 'linear-gradient(var(--ink), var(--ink)) bottom / 100% 1px no-repeat',
  },
  '&.cm-editor .cm-changeGutter': { width: '12px' },
  '&.cm-editor .cm-changeGutter .cm-changedLineGutter': { background: 'none', color: 'var(--ink)' },
  '.cm-changedLineGutter::before': { content: 'var(--sign)' },
  '&.cm-editor .cm-content .cm-collapsedLines': {
    padding: '2px 8px',
    background: 'var(--bg-panel)',
    color: 'var(--fg-muted)',
    font: 'var(--text-small)/18px var(--font-ui)',
  },
  '&.cm-editor .cm-collapsedLines::before, &.cm-editor .cm-collapsedLines::after': { content: '"⋯"' },
})

/** Two texts side by side, with what they share collapsed. Fills the rest of a flex column. */
export function TextDifference({ leftLabel, left, rightLabel, right, syntax }: TextDifferenceProps): ReactElement {
  const parent = useRef<HTMLDivElement>(null)
  const view = useRef<MergeView>(undefined)
  useCommand(
    'editor.find',
    () => view.current && openSearchPanel(view.current.b.hasFocus ? view.current.b : view.current.a),
  )
  useEffect(() => {
    if (!parent.current) return
    const side = (label: string, doc: string): EditorStateConfig => ({
      doc,
      extensions: [lineNumbers(), readOnlyExtensions(label, syntax), differenceTheme],
    })
    const merge = new MergeView({
      a: side(leftLabel, left),
      b: side(rightLabel, right),
      parent: parent.current,
      collapseUnchanged: { margin: 3, minSize: 6 },
      diffConfig: { scanLimit: 20_000, timeout: 500 },
    })
    view.current = merge
    return () => merge.destroy()
  }, [leftLabel, left, rightLabel, right, syntax])
  return <div ref={parent} className={styles.difference} />
}
