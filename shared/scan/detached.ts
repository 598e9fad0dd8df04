/** V8 copies shorter slices anyway. */
const SHORTEST_SHARED = 13

/**
 * A copy that shares no memory with the text it was cut from. V8 keeps a whole string alive for one slice of it, but
 * copies the parts of a joined one before slicing that.
 */
export function detached(slice: string): string {
  return slice.length < SHORTEST_SHARED ? slice : ` ${slice}`.slice(1)
}
