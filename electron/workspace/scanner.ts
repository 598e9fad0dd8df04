import { workerData } from 'node:worker_threads'
import { scanJob } from '@shared/project/side-scan'
import type { ScannerData } from './analysis/scan-threads'

const { batch, port } = workerData as ScannerData
const includes = new Map(batch.includes.map((file) => [file.path, file]))
for (const job of batch.jobs) port.postMessage(scanJob(job, includes))
