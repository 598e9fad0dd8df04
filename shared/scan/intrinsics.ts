import { wordSet } from '../source/fortran-keywords'

/**
 * What every compiler supplies. Vendors' own, such as RAND, SECOND or GETARG, are left out: a project that has a
 * routine of such a name wrote it for a compiler that lacks it.
 */
export const INTRINSIC_FUNCTIONS = wordSet(`
  abs achar acos acosh adjustl adjustr aimag aint all allocated alog alog10 amax0 amax1 amin0 amin1 amod anint any asin
  asinh associated atan atan2 atanh bessel_j0 bessel_j1 bessel_jn bessel_y0 bessel_y1 bessel_yn bge bgt bit_size ble
  blt btest cabs ccos cdabs ceiling cexp char clog cmplx command_argument_count conjg cos cosh count cshift csin csqrt
  dabs dacos dasin datan datan2 dble dcmplx dconjg dcos dcosh ddim dexp dfloat digits dim dimag dint dlog dlog10 dmax1
  dmin1 dmod dnint dot_product dprod dshiftl dshiftr dsign dsin dsinh dsqrt dtan dtanh eoshift epsilon erf erfc
  erfc_scaled exp exponent extends_type_of findloc float floor fraction gamma huge hypot iabs iachar iall iand iany
  ibclr ibits ibset ichar idim idint idnint ieor ifix image_index index int ior iparity is_contiguous is_iostat_end
  is_iostat_eor ishft ishftc isign kind lbound lcobound leadz len len_trim lge lgt lle llt log log10 log_gamma logical
  maskl maskr matmul max max0 max1 maxexponent maxloc maxval merge merge_bits min min0 min1 minexponent minloc minval
  mod modulo nearest new_line nint norm2 not null num_images pack parity popcnt poppar precision present product radix
  range rank real repeat reshape rrspacing same_type_as scale scan selected_char_kind selected_int_kind
  selected_real_kind set_exponent shape shifta shiftl shiftr sign sin sinh size sngl spacing spread sqrt storage_size
  sum tan tanh this_image tiny trailz transfer transpose trim ubound ucobound unpack verify
`)

export const INTRINSIC_SUBROUTINES = wordSet(`
  atomic_define atomic_ref co_broadcast co_max co_min co_reduce co_sum cpu_time date_and_time execute_command_line
  get_command get_command_argument get_environment_variable move_alloc mvbits random_init random_number random_seed
  system_clock
`)

export const INTRINSIC_MODULES = wordSet(`
  ieee_arithmetic ieee_exceptions ieee_features iso_c_binding iso_fortran_env omp_lib omp_lib_kinds openacc
  openacc_kinds
`)
