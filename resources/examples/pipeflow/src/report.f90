module report
  implicit none
  private
  public :: print_losses

contains

  subroutine print_losses(unit, length, diameter, loss)
    integer, intent(in) :: unit
    real, intent(in) :: length(:), diameter(:), loss(:)
    integer :: i

    write (unit, '(a)') ' Section  Length (m)  Bore (mm)  Loss (m)'
    do i = 1, size(loss)
      write (unit, '(i8, f12.1, i11, f10.2)') &
        i, length(i), nint(1000 * diameter(i)), loss(i)
    end do
    write (unit, '(a, t32, f10.2)') '   Total', sum(loss)
  end subroutine print_losses

end module report
