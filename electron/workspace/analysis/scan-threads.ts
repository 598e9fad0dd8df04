import { availableParallelism } from 'node:os'
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'
import type { ScanBatch, ScanReport, ScanThread, ScanThreads } from '@shared/project/side-scan'
import { shippedPath } from '../../folders'

/** Each costs memory, and with more than this the rest of an index takes longer than the scanning. */
const MOST_THREADS = 3

export interface ScannerData {
  batch: ScanBatch
  port: MessagePort
}

export const scanThreads: ScanThreads = { count: Math.min(availableParallelism() - 1, MOST_THREADS), start }

function start(batch: ScanBatch): ScanThread {
  const { port1: reports, port2: port } = new MessageChannel()
  const worker = new Worker(shippedPath('dist', 'main', 'scanner.cjs'), {
    workerData: { batch, port } satisfies ScannerData,
    transferList: [port],
  })
  // Whatever a thread leaves undone is done by the one that asked.
  worker.on('error', () => {}).unref()
  return {
    collect() {
      const collected: ScanReport[] = []
      for (let next = receiveMessageOnPort(reports); next; next = receiveMessageOnPort(reports))
        collected.push(next.message)
      return collected
    },
    stop() {
      reports.close()
      void worker.terminate()
    },
  }
}
