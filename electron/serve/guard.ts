import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

/** Any port, since `ssh -L` may bring the server to another. Any other name is a site posing as this machine. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i

/** Decides who may talk to one server. */
export class Guard {
  /** The only key to the socket, and so to the user's files. */
  readonly token = randomSecret()
  /** Browsers send a cookie to every port of a host, so it has a secret of its own that opens only the page's files. */
  private readonly pageCookie = `fortlens-${randomBytes(4).toString('hex')}=${randomSecret()}`
  private ticket?: string

  get setCookie(): string {
    return `${this.pageCookie}; Path=/; HttpOnly; SameSite=Lax`
  }

  /** Whether the request names this machine and, if a page sent it, that page is ours. */
  isLocal({ headers: { host = '', origin } }: IncomingMessage): boolean {
    return LOOPBACK_HOST.test(host) && (origin === undefined || origin === `http://${host}`)
  }

  hasToken(request: IncomingMessage): boolean {
    return matches(parameter(request, 'token'), this.token)
  }

  hasCookie({ headers: { cookie = '' } }: IncomingMessage): boolean {
    return cookie.split(/; */).some((given) => matches(given, this.pageCookie))
  }

  /** Stands in for the token, once, on a browser's command line, which other users of the machine can read. */
  issueTicket(): string {
    this.ticket = randomSecret()
    return this.ticket
  }

  redeemTicket(request: IncomingMessage): boolean {
    if (this.ticket === undefined || !matches(parameter(request, 'ticket'), this.ticket)) return false
    this.ticket = undefined
    return true
  }
}

function randomSecret(): string {
  return randomBytes(24).toString('hex')
}

function parameter({ url = '' }: IncomingMessage, name: string): string {
  return new URLSearchParams(url.split('?')[1]).get(name) ?? ''
}

function matches(given: string, secret: string): boolean {
  const [left, right] = [Buffer.from(given), Buffer.from(secret)]
  return left.length === right.length && timingSafeEqual(left, right)
}
