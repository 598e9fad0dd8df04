import { remembered } from '../memo'
import { type Linkable, ownerOf } from './linkable'

/** The files that can give each symbol to a program. */
export class Providers {
  /** By symbol, then by every folder that holds them at any depth. */
  private readonly bySymbol = new Map<string, Map<string, Linkable[]>>()
  private readonly byOwner = new Map<string, string[]>()

  constructor(files: readonly Linkable[]) {
    for (const file of files) {
      for (const symbol of file.provides) {
        const byFolder = this.bySymbol.get(symbol) ?? this.add(symbol)
        for (const folder of new Set(file.folders)) remembered(byFolder, folder, () => []).push(file)
      }
    }
  }

  all(symbol: string): readonly Linkable[] {
    return this.bySymbol.get(symbol)?.get('') ?? []
  }

  /** The symbols that come with `symbol`. */
  companions(symbol: string): readonly string[] {
    return this.byOwner.get(symbol) ?? []
  }

  /** The nearest to the main program that `fits`: programs keep their own versions of a library's routines by them. */
  nearest(symbol: string, main: Linkable, caller: Linkable, fits: (file: Linkable) => boolean): Linkable | undefined {
    for (const folder of main.folders) {
      const candidates = this.bySymbol.get(symbol)?.get(folder)?.filter(fits) ?? []
      if (candidates.length > 0) return best(candidates, (file) => rank(file, symbol, main, caller))
    }
    return undefined
  }

  private add(symbol: string): Map<string, Linkable[]> {
    const owner = ownerOf(symbol)
    if (owner !== undefined) remembered(this.byOwner, owner, () => []).push(symbol)
    const byFolder = new Map<string, Linkable[]>()
    this.bySymbol.set(symbol, byFolder)
    return byFolder
  }
}

/** Lower is better, and an earlier figure outweighs all later ones. */
function rank(file: Linkable, symbol: string, main: Linkable, caller: Linkable): number[] {
  return [
    Number(file.folders[0] !== main.folders[0]),
    caller.folders.findIndex((folder) => file.folders.includes(folder)),
    file.folders.length,
    Number(file.stem.toLowerCase() !== symbol.replace(/^module |_$/g, '')),
    Number(file.extension !== main.extension),
  ]
}

/** Of equals, the first. */
function best(files: readonly Linkable[], rankOf: (file: Linkable) => number[]): Linkable | undefined {
  if (files.length === 1) return files[0]
  const ranked = files.map((file) => ({ file, figures: rankOf(file) }))
  const compare = (a: number[], b: number[]): number => a.map((figure, at) => figure - (b[at] ?? 0)).find(Boolean) ?? 0
  return ranked.sort((a, b) => compare(a.figures, b.figures))[0]?.file
}
