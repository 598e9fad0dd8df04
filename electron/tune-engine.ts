import { setFlagsFromString } from 'node:v8'

/** Suits V8 to work that is over in seconds and spread over many small functions. Holds for every thread. */
export function tuneEngine(): void {
  // V8 would conclude from one long header that all lines live long, and collect the later ones the slow way.
  setFlagsFromString('--no-allocation-site-pretenuring')
  // The V8 of Node.js 20 has only its slow optimiser, which left alone takes a third of a first scan's processor time.
  // Later ones have a quick one too, and other flags.
  if (!process.versions.v8.startsWith('11.3.')) return
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150')
  setFlagsFromString('--interrupt-budget=500000')
}
