module von_mises
  use voigt
  implicit none
  private
  public :: material, update_stress

  type :: material
    real(dp) :: young, poisson, yield_stress, hardening
  end type material

contains

  ! One increment by radial return, with its consistent tangent.
  pure subroutine update_stress(m, strain_step, stress, plastic_strain, tangent)
    type(material), intent(in) :: m
    real(dp), intent(in) :: strain_step(6)
    real(dp), intent(inout) :: stress(6), plastic_strain
    real(dp), intent(out) :: tangent(6, 6)
    real(dp) :: bulk, shear, deviator(6), mises, slip, shrink

    bulk = m%young / (3 * (1 - 2 * m%poisson))
    shear = m%young / (2 * (1 + m%poisson))
    tangent = isotropic_stiffness(bulk, shear)
    stress = stress + matmul(tangent, strain_step)

    deviator = stress - sum(stress(1:3)) / 3 * identity
    mises = sqrt(1.5_dp * sum((2 - identity) * deviator**2))
    slip = (mises - m%yield_stress - m%hardening * plastic_strain) / (3 * shear + m%hardening)
    if (slip <= 0) return

    shrink = 3 * shear * slip / mises
    stress = stress - shrink * deviator
    plastic_strain = plastic_strain + slip
    tangent = isotropic_stiffness(bulk, shear * (1 - shrink)) &
      - 3 * shear * (3 * shear / (3 * shear + m%hardening) - shrink) * outer(deviator, deviator) / mises**2
  end subroutine update_stress

end module von_mises
