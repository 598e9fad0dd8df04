program harmonic
  use, intrinsic :: iso_fortran_env, only: real32, real64
  use sums, only: compensated_sum
  implicit none

  integer, parameter :: n = 100000
  real(real64), allocatable :: terms(:)
  integer :: i

  allocate (terms(n))
  do i = 1, n
    terms(i) = 1.0_real64 / i
  end do
  print '(a, f10.6)', 'Single precision, plain:      ', sum(real(terms, real32))
  print '(a, f10.6)', 'Single precision, compensated:', compensated_sum(real(terms, real32))
  print '(a, f10.6)', 'Double precision, compensated:', compensated_sum(terms)
end program harmonic
