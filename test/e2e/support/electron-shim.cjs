// Loaded with `-r` before the app. Playwright reaches Electron through a function that Node.js 18 lacks.
process.getBuiltinModule ??= require

// Playwright can hang on a page that starts loading while it attaches, so the app waits to be told that it has.
const { app } = require('electron')
const ready = app.whenReady()
const attached = new Promise((resolve) => {
  globalThis.__playwright_run = resolve
})
app.whenReady = () => attached.then(() => ready)

// The app should see the arguments that a user would give.
process.argv.splice(process.argv.indexOf('-r'), 2)
