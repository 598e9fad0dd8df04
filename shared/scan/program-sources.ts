import { commonSymbol, type Linkable, moduleSymbol, spellingsOf } from './linkable'
import type { Providers } from './providers'
import type { FileFacts, ProgramUnit, Reference } from './types'

interface Need {
  symbol: string
  caller: Linkable
  /** Set when the name may be a module's instead. */
  call?: Reference
}

/** Gathers the files that one main program needs, with no symbol given twice. */
export class ProgramSources {
  private readonly files: Linkable[] = []
  private readonly provided = new Set<string>()
  private readonly modules = new Map<string, ProgramUnit>()
  /**
   * By urgency. Modules come first, since they tell which calls are external; then what one file alone can give,
   * since that file may settle the choices that are left.
   */
  private readonly waiting = { modules: [] as Need[], certain: [] as Need[], open: [] as Need[] }

  constructor(
    private readonly main: Linkable,
    private readonly providers: Providers,
    private readonly inFull: (facts: FileFacts) => FileFacts,
  ) {}

  gather(): Linkable[] {
    const { modules, certain, open } = this.waiting
    this.take(this.main)
    for (;;) {
      const need = modules.shift() ?? certain.shift() ?? open.shift()
      if (!need) return this.files
      this.satisfy(need)
    }
  }

  private satisfy({ symbol, caller, call }: Need): void {
    if (this.provided.has(symbol) || (call && this.comesFromModule(call))) return
    const fits = (file: Linkable): boolean => !file.provides.some((other) => this.provided.has(other))
    const isProper = (file: Linkable): boolean => (this.main.isLastResort || !file.isLastResort) && fits(file)
    const provider =
      this.providers.nearest(symbol, this.main, caller, isProper) ??
      this.providers.nearest(symbol, this.main, caller, fits)
    if (provider) this.take(provider)
  }

  private take(file: Linkable): void {
    const { units, uses, calls, commons } = this.inFull(file.facts)
    this.files.push(file)
    for (const symbol of file.provides) this.provided.add(symbol)
    for (const unit of units) if (unit.kind === 'module') this.modules.set(unit.name, unit)
    for (const symbol of file.provides) this.wantCompanions(symbol, file)
    for (const { name } of uses) this.want({ symbol: moduleSymbol(name), caller: file })
    for (const block of commons) this.want({ symbol: commonSymbol(block), caller: file })
    for (const call of calls) this.wantCall(call, file)
  }

  private wantCall(call: Reference, caller: Linkable): void {
    const isKnown = (symbol: string): boolean => this.provided.has(symbol) || this.providers.all(symbol).length > 0
    const symbol = spellingsOf(call).find(isKnown)
    if (symbol) this.want({ symbol, caller, call })
    else this.wantCompanions(call.name, caller)
  }

  private wantCompanions(owner: string, caller: Linkable): void {
    for (const symbol of this.providers.companions(owner)) this.want({ symbol, caller })
  }

  private want(need: Need): void {
    if (this.provided.has(need.symbol)) return
    const { modules, certain, open } = this.waiting
    const choices = this.providers.all(need.symbol).length
    if (need.symbol.startsWith(moduleSymbol(''))) modules.push(need)
    else if (choices > 0) (choices === 1 ? certain : open).push(need)
  }

  private comesFromModule({ name, unlessFrom }: Reference): boolean {
    // A set's iterator also visits what is added on the way.
    const reached = new Set(unlessFrom)
    for (const module of reached) {
      const exports = this.modules.get(module)?.exports
      if (exports?.names.includes(name)) return true
      for (const passedOn of exports?.modules ?? []) reached.add(passedOn)
    }
    return false
  }
}
