import { availableParallelism } from 'node:os'
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads'
import type { ScanReport, ScanThread, ScanThreads } from '@shared/project/side-scan'
import { shippedPath } from '../../folders'

/** Each costs memory, and with more than this the rest of an index takes longer than the scanning. */
const MOST_THREADS = 3

export const scanThreads: ScanThreads = { count: Math.min(availableParallelism() - 1, MOST_THREADS), start }

function start(): ScanThread {
  const { port1: ours, port2: theirs } = new MessageChannel()
  const worker = new Worker(shippedPath('dist', 'main', 'scanner.cjs'), {
    workerData: theirs,
    transferList: [theirs],
  })
  // Whatever a thread leaves undone is done by the one that asked.
  worker.on('error', () => {}).unref()
  return {
    give: (batch) => ours.postMessage(batch),
    collect() {
      const collected: ScanReport[] = []
      for (let next = receiveMessageOnPort(ours); next; next = receiveMessageOnPort(ours))
        collected.push(...next.message)
      return collected
    },
    stop() {
      ours.close()
      void worker.terminate()
    },
  }
}
