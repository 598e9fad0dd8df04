import { type MessagePort, workerData } from 'node:worker_threads'
import { type ScanBatch, scanJob } from '@shared/project/side-scan'
import type { SourceFile } from '@shared/source/types'

const port = workerData as MessagePort
const includes = new Map<string, SourceFile>()

port.on('message', (batch: ScanBatch) => {
  for (const file of batch.includes) includes.set(file.path, file)
  port.postMessage(batch.jobs.map((job) => scanJob(job, includes)))
})
