import type { EditorView } from '@codemirror/view'

const TAKES_THE_LEAD = ['wheel', 'pointerdown', 'touchstart', 'keydown', 'focusin'] as const

/**
 * Keeps two editors of equal height at one scroll position. The one that the user last touched leads and
 * the other is put back, so that its own corrections after a change of text never move the first.
 */
export class ScrollTogether {
  private leader: EditorView
  private readonly listening = new AbortController()

  constructor(
    private readonly left: EditorView,
    private readonly right: EditorView,
  ) {
    this.leader = left
    const options = { signal: this.listening.signal, passive: true, capture: true }
    for (const editor of [left, right]) {
      for (const type of TAKES_THE_LEAD) editor.dom.addEventListener(type, () => this.lead(editor), options)
      editor.scrollDOM.addEventListener('scroll', () => this.level(), options)
    }
  }

  lead(editor: EditorView): void {
    this.leader = editor
  }

  level(): void {
    const from = this.leader.scrollDOM
    const to = (this.leader === this.left ? this.right : this.left).scrollDOM
    if (!from.isConnected) return
    if (to.scrollTop !== from.scrollTop) to.scrollTop = from.scrollTop
    if (to.scrollLeft !== from.scrollLeft) to.scrollLeft = from.scrollLeft
  }

  destroy(): void {
    this.listening.abort()
  }
}
