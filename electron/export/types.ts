import type { ExportProgress } from '@shared/api/export'
import type { ExportOptions } from '@shared/export/options'
import type { ExportPlan } from '@shared/export/types'
import type { Selection } from '@shared/project/types'
import type { BuildOptions } from '../build/types'
import type { Delivery } from './deliver'

export interface ExportRequest<Options = ExportOptions> {
  selection: Selection
  options: Options
  /** In the engine's spelling. */
  destination: string
}

export interface ExportControl
  extends Pick<Delivery, 'confirm'>,
    Pick<BuildOptions, 'console' | 'retell' | 'signal' | 'jobs'> {
  onProgress?: (progress: ExportProgress) => void
}

/** An export that is ready to be written. It has failed if it has no files. */
export interface Produced extends ExportPlan {
  advice?: string
}
