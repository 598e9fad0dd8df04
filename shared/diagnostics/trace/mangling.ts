/** A symbol as its source spells it, case aside. */
export interface SourceName {
  name: string
  module?: string
}

/** gfortran, Intel (with 32-bit Windows' underscore), flang. */
const IN_MODULE = [
  /^_{2,3}(?<module>[\w.]+?)_MOD_(?<name>\w+)$/,
  /^_?(?<module>\w+?)(?:\.\w+)?_(?:mp|MP|IP)_(?<name>\w+?)_?(?:@\d+)?$/,
  /^_Q(?:M(?<module>[a-z\d_]+))?(?:[SF][a-z\d_]*)*[PE]C?(?<name>[a-z\d_]+)$/,
]

/** The names that a linker's symbol may stand for, the likeliest first. */
export function demangle(symbol: string): [SourceName, ...SourceName[]] {
  const plain = symbol.replace(/^__imp_|^"|"$/g, '')
  for (const pattern of IN_MODULE) {
    const { name, module } = pattern.exec(plain)?.groups ?? {}
    if (name) return [{ name, module }]
  }
  // C++ comes demangled, as `void ns::size(int)`.
  if (/[(:\s]/.test(plain)) return [{ name: /(\w+)(?:<.*>)?\s*(?:\(|$)/.exec(plain)?.[1] ?? plain }]
  // Beside its name, a symbol may have stdcall's byte count, a compiler's clone number and underscores at either end.
  const core = plain.replace(/@\d+$|\.[\w.]+$/, '')
  const bare = core.replace(/^_/, '')
  const others = new Set([bare, bare.replace(/__$/, ''), core].filter(Boolean))
  const likeliest = bare.replace(/_$/, '') || core
  others.delete(likeliest)
  return [{ name: likeliest }, ...[...others].map((name) => ({ name }))]
}

/** For people. */
export function routineName(symbol: string): string {
  return /^_?(?:MAIN__|_QQmain)$/.test(symbol) ? 'main program' : demangle(symbol)[0].name
}
