import { setFlagsFromString } from 'node:v8'
import { keepCompiledCode } from '../code-cache'
import { errorCode } from '../failure'

// V8 would conclude from one long header that all lines live long, and collect the later ones the slow way.
setFlagsFromString('--no-allocation-site-pretenuring')
keepCompiledCode()

// A reader that has seen enough, as `head` does, is no failure.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error
  process.exit()
})

void import('./run').then(async ({ runCommandLine }) => {
  process.exitCode = await runCommandLine(process.argv.slice(2))
})
