export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/))
}

export const TYPE_WORDS = wordSet(`
  byte character class complex double doublecomplex doubleprecision integer logical precision real type
`)

/** Fortran reserves no word: these are keywords only where a statement's shape says so. */
export const KEYWORDS = wordSet(`
  abstract accept allocatable allocate assign assignment associate asynchronous automatic backspace bind block blockdata
  call case close codimension common concurrent contains contiguous continue critical cycle data deallocate decode
  default deferred dimension do elemental else elseif elsewhere encode end endassociate endblock endblockdata enddo
  endenum endfile endforall endfunction endif endinterface endmodule endprocedure endprogram endselect endsubmodule
  endsubroutine endtype endwhere entry enum enumerator equivalence error exit extends external file final flush forall
  format function generic go goto if implicit import impure in include inout inquire intent interface intrinsic is map
  module namelist non_intrinsic non_overridable none nopass nullify only open operator optional out parameter pass
  pause pointer print private procedure program protected public pure rank read record recursive result return rewind
  save select selectcase selecttype sequence static stop structure submodule subroutine sync target then to union use
  value volatile wait where while write
`)
