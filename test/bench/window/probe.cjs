// Loaded with `-r` before an app. Prints each selector of BENCH_SIGHTS once the window has painted a match for it.
const { app } = require('electron')

process.argv.splice(process.argv.indexOf('-r'), 2)

/** Runs in the page. A task that is queued from a frame runs when that frame has been painted. */
function painted(selector) {
  return new Promise((resolve) => {
    const look = () => (document.querySelector(selector) ? setTimeout(resolve) : requestAnimationFrame(look))
    requestAnimationFrame(look)
  })
}

app.once('browser-window-created', (_event, window) => {
  window.webContents.once('dom-ready', async () => {
    for (const selector of JSON.parse(process.env.BENCH_SIGHTS)) {
      await window.webContents.mainFrame.executeJavaScript(`(${painted})(${JSON.stringify(selector)})`)
      if (!window.isVisible()) await new Promise((resolve) => window.once('show', resolve))
      console.log(`seen ${selector}`)
    }
    app.quit()
  })
})
