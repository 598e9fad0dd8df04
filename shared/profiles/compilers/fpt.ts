import type { Compiler } from './compiler'
import { gfortran } from './gfortran'

/** Only its way of reading source is used: its profile names no command, so nothing is ever spelled for it. */
export const fpt: Compiler = {
  ...gfortran,
  frontends: {
    ...gfortran.frontends,
    fortran: { ...gfortran.frontends.fortran, dialect: 'fpt', builtInMacros: () => ({}), optionMacros: () => ({}) },
  },
  preprocessedNames: /./,
}
