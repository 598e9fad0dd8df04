const TOKEN_KEY = 'fortlens.token'

/** The token moves out of the address bar, where it would be bookmarked and seen, but outlives a reload. */
function takeToken(): string {
  const page = new URL(location.href)
  const token = page.searchParams.get('token')
  if (token === null) return sessionStorage.getItem(TOKEN_KEY) ?? ''
  sessionStorage.setItem(TOKEN_KEY, token)
  page.searchParams.delete('token')
  history.replaceState(null, '', page)
  return token
}

export function socketAddress(): string {
  const scheme = location.protocol === 'https:' ? 'wss' : 'ws'
  return `${scheme}://${location.host}/api?token=${encodeURIComponent(takeToken())}`
}
