declare const trusted: unique symbol

/** Proof that the user allows what a folder names to run. Whatever starts such a process asks for one. */
export interface TrustedFolder {
  readonly root: string
  readonly [trusted]: true
}

/** Only for where the user has consented: the window's trust prompt, or a command that is consent itself. */
export function grantTrust(root: string): TrustedFolder {
  return { root } as TrustedFolder
}
