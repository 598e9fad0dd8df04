import type { Task } from '@shared/api/app'
import { request } from '../service'
import { reportFailure } from '../state/notices'

export function cancelTask(task: Task | undefined): void {
  if (task) request('task.cancel', { id: task.id }).catch(reportFailure)
}
