export const REQUEST_CHANNEL = 'fortlens:request'
export const EVENT_CHANNEL = 'fortlens:event'

/** Printed by the desktop once a page shows, which tells the launcher that Electron works here. */
export const OPENED_LINE = 'The Fortlens window is open.'
