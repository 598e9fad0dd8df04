import type { Macro, MacroOrigin } from '@shared/preprocess/types'

const ORIGINS = {
  predefined: 'predefined',
  profile: 'profile',
  target: 'target',
  'command-line': 'command line',
  'what-if': 'what-if',
}

export function originText(origin: MacroOrigin): string {
  return origin.kind === 'file' ? `${origin.file}:${origin.line}` : ORIGINS[origin.kind]
}

export function signatureOf({ name, parameters }: Macro): string {
  return parameters ? `${name}(${parameters.join(',')})` : name
}

export function whatIfText({ name, value }: { name: string; value: string | null }): string {
  return value === null ? `no ${name}` : `${name}=${value}`
}
