import which from 'which'

/** Whether the tools are installed. A missing one is announced, and fails where FORTLENS_REQUIRE_TOOLS is set. */
export function needs(...tools: string[]) {
  const missing = tools.filter((tool) => !which.sync(tool, { nothrow: true }))
  if (missing.length === 0) return true
  if (process.env.FORTLENS_REQUIRE_TOOLS) throw new Error(`These tests need ${missing.join(', ')}.`)
  process.stderr.write(`Skipping tests that need ${missing.join(', ')}: not installed.\n`)
  return false
}
