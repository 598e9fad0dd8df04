import type { ConsoleMessage, Page } from '@playwright/test'

/** Adds to `faults` each uncaught error and content-policy violation of the page, past and future. */
export async function watchForFaults(page: Page, faults: Set<string>) {
  const onError = (error: Error) => faults.add(error.stack || error.message)
  const onMessage = (message: ConsoleMessage) => {
    if (/Content[ -]Security[ -]Policy/i.test(message.text())) faults.add(message.text())
  }
  page.on('pageerror', onError).on('console', onMessage)
  for (const error of await page.pageErrors()) onError(error)
  for (const message of await page.consoleMessages()) onMessage(message)
}
