import type { EventMessage } from '@shared/api'

const MAX_HELD_NOTICES = 20

/** Carries events to a page that comes and goes. A new page asks for the state afresh, so only notices wait for it. */
export class Outbox {
  private held?: EventMessage[] = []

  constructor(private readonly deliver: (message: EventMessage) => void) {}

  send(message: EventMessage): void {
    if (!this.held) this.deliver(message)
    else if (message.event === 'app.notice') this.held = [...this.held, message].slice(-MAX_HELD_NOTICES)
  }

  /** For when a request shows that a page is there. */
  open(): void {
    const held = this.held ?? []
    this.held = undefined
    for (const message of held) this.deliver(message)
  }

  close(): void {
    this.held ??= []
  }
}
