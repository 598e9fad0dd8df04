! Shears one point of mild steel, calling UMAT as Abaqus would. Stresses are in MPa.
program shear
  use voigt, only: dp
  implicit none

  real(dp) :: props(4) = [210000.0_dp, 0.3_dp, 250.0_dp, 2000.0_dp]
  real(dp) :: step(6) = [0.0_dp, 0.0_dp, 0.0_dp, 0.0005_dp, 0.0_dp, 0.0_dp]
  real(dp) :: stress(6) = 0, strain(6) = 0, state(1) = 0, tangent(6, 6)
  ! For the arguments that this material neither reads nor writes.
  real(dp) :: x = 0, xs(9) = 0
  character(80) :: name = 'STEEL'
  integer :: increment
  external :: umat

  print '(a)', '  Strain   Stress  Tangent  Plastic strain'
  do increment = 1, 8
    call umat(stress, state, tangent, x, x, x, x, xs, xs, x, &
              strain, step, xs, x, x, x, xs, xs, name, &
              3, 3, 6, 1, props, 4, xs, xs, x, &
              x, xs, xs, 1, 1, 1, 1, [1, 0, 0, 0], increment)
    strain = strain + step
    print '(f8.4, f9.2, i9, f16.6)', strain(4), stress(4), nint(tangent(4, 4)), state(1)
  end do
end program shear
