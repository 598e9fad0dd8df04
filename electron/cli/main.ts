import { errorCode } from '../failure'
import { runCommandLine } from './run'

// A reader that has seen enough, as `head` does, is no failure.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error
  process.exit()
})

void runCommandLine(process.argv.slice(2)).then((status) => {
  process.exitCode = status
})
