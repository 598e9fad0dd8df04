import { cancellation } from '../../failure'
import { Analyst } from './analyst'
import { type Lane, type LaneSource, NewsDesk } from './lane'

/** Answers on this thread: the command line has no window to keep moving, and a worker would only slow its start. */
export function localLane(source: LaneSource): Lane {
  const desk = new NewsDesk(source)
  const analyst = new Analyst(source.snapshot())
  return {
    async ask({ name, params }, { signal, onProgress, checkDisk = false }) {
      analyst.hear(desk.take(checkDisk))
      return analyst.answer(name, params, (done, total) => {
        if (signal?.aborted) throw cancellation()
        onProgress?.(done, total)
      })
    },
    noteChanged: (paths) => desk.noteChanged(paths),
    dispose: async () => {},
  }
}
