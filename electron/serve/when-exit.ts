/**
 * Stands in for the package `when-exit` in the bundles. The settings library uses that to tidy up, and it answers
 * Ctrl-C by killing the process, before a host could back up unsaved text.
 */
export default function whenExit(tidyUp: () => void): void {
  process.once('exit', tidyUp)
}
