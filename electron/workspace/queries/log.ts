import { mapLog } from '@shared/diagnostics/map-log'

export const logQueries = { mapLog }
