! Symmetric tensors as six components: 11, 22, 33, 12, 13, 23.
module voigt
  implicit none

  integer, parameter :: dp = kind(1.0d0)
  real(dp), parameter :: identity(6) = [1, 1, 1, 0, 0, 0]

contains

  pure function outer(a, b)
    real(dp), intent(in) :: a(6), b(6)
    real(dp) :: outer(6, 6)

    outer = spread(a, 2, 6) * spread(b, 1, 6)
  end function outer

  ! For engineering shear strains, as Abaqus gives them.
  pure function isotropic_stiffness(bulk, shear) result(stiffness)
    real(dp), intent(in) :: bulk, shear
    real(dp) :: stiffness(6, 6)
    integer :: i

    stiffness = (bulk - 2 * shear / 3) * outer(identity, identity)
    do i = 1, 6
      stiffness(i, i) = stiffness(i, i) + shear * (1 + identity(i))
    end do
  end function isotropic_stiffness

end module voigt
