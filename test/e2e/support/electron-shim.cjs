// Loaded with `-r` before the app. Playwright reaches Electron through a function that Node.js 18 lacks.
process.getBuiltinModule ??= require

// The app should see the arguments that a user would give.
process.argv.splice(process.argv.indexOf('-r'), 2)
