import { BLOCK, FIELD, LONG_NAME, NAME_LENGTH, SIGNATURE, SIZE_DIGITS } from '../archive/tar'
import { rowsOf } from './rows'
import type { Cargo } from './types'

/** Standard Fortran 2003. It borrows a unit number only while it writes, and touches nothing when it is not asked. */
export function fortranCarrier({ routine, pieces, size, usualFile }: Cargo): string {
  const calls = pieces.map((piece) => `    call decode('&\n&${rowsOf(piece).join('&\n&')}')`)
  return `! Written by Fortlens. Holds this program's source as a tar archive, in Base64.
! FORTLENS_SOURCE=<file> writes the archive, and FORTLENS_SOURCE=- prints its files.
subroutine ${routine}()
  use, intrinsic :: iso_fortran_env, only: error_unit, output_unit
  implicit none
  logical, save :: called = .false.
  character(len=:), allocatable :: archive
  character(len=4096) :: file
  integer :: filled, status
  logical :: asked

  if (called) return
  called = .true.
  call get_environment_variable('FORTLENS_SOURCE', file, status=status)
  asked = status <= 0 .and. file /= ''
  if (.not. asked) file = '${usualFile}'
  if (file == '') return
  if (status >= 0) allocate (character(len=${size}) :: archive, stat=status)
  if (status /= 0) then
    call complain('its name is too long, or memory is short')
    return
  end if
  filled = 0
  call decode_all()
  if (file == '-') then
    call print_files()
  else
    call write_archive()
  end if

contains
${WRITING}${PRINTING}${DECODING}
  subroutine decode_all()
${calls.join('\n')}
  end subroutine decode_all
end subroutine ${routine}
`
}

const WRITING = `
  subroutine write_archive()
    integer :: unit, ignored
    logical :: exists, taken
    do unit = 99, 9999
      inquire (unit=unit, opened=taken, iostat=status)
      if (status == 0 .and. .not. taken) exit
    end do
    inquire (file=trim(file), exist=exists, iostat=status)
    if (status /= 0) exists = .false.
    if (exists) then
      if (.not. is_archive(unit)) then
        call complain('something else has that name')
        return
      end if
    end if
    open (unit, file=trim(file), status=trim(merge('replace', 'new    ', exists)), &
          access='stream', form='unformatted', action='write', iostat=status)
    if (status /= 0) then
      call complain('it cannot be opened')
      return
    end if
    write (unit, iostat=status) archive
    if (status == 0) flush (unit, iostat=status)
    close (unit, status=trim(merge('keep  ', 'delete', status == 0)), iostat=ignored)
    if (status /= 0) call complain('the disk may be full')
  end subroutine write_archive

  logical function is_archive(unit)
    integer, intent(in) :: unit
    character(len=${BLOCK}) :: header
    integer(selected_int_kind(18)) :: bytes
    logical :: in_use
    is_archive = .false.
    ! A pipe or a terminal has no size, and reading one could wait for ever.
    inquire (file=trim(file), size=bytes, opened=in_use, iostat=status)
    if (status /= 0) return
    if (in_use .or. bytes < len(header)) return
    open (unit, file=trim(file), status='old', access='stream', form='unformatted', action='read', iostat=status)
    if (status /= 0) return
    read (unit, iostat=status) header
    if (status == 0) is_archive = header(${SIGNATURE.at + 1}:${SIGNATURE.at + SIGNATURE.text.length}) == '${SIGNATURE.text}'
    close (unit, iostat=status)
  end function is_archive

  subroutine complain(reason)
    character(len=*), intent(in) :: reason
    if (asked) write (error_unit, '(4a)', iostat=status) 'The source was not written to ', trim(file), ': ', reason
  end subroutine complain
`

const PRINTING = `
  subroutine print_files()
    integer :: at, bytes, first, last, i
    at = 0
    first = 0
    last = 0
    do while (archive(at + 1:at + 1) /= char(0))
      bytes = 0
      do i = at + ${FIELD.size + 1}, at + ${FIELD.size + SIZE_DIGITS}
        bytes = 8*bytes + iachar(archive(i:i)) - iachar('0')
      end do
      if (archive(at + ${FIELD.type + 1}:at + ${FIELD.type + 1}) == '${LONG_NAME}') then
        first = at + ${BLOCK} + index(archive(at + ${BLOCK + 1}:), '=') + 1
        last = at + ${BLOCK} + bytes - 1
      else
        if (first == 0) last = at + ${NAME_LENGTH}
        if (first == 0) first = at + 1
        call print_text('==> '//archive(first:last)//' <==')
        call print_text(archive(at + ${BLOCK + 1}:at + ${BLOCK} + bytes))
        first = 0
      end if
      at = at + ${BLOCK} + (bytes + ${BLOCK - 1})/${BLOCK}*${BLOCK}
    end do
    flush (output_unit, iostat=status)
  end subroutine print_files

  ! Takes any line ending, and leaves out control characters and the zero bytes and mark of UTF-16.
  subroutine print_text(text)
    character(len=*), intent(in) :: text
    character(len=80) :: line
    integer :: i, code, previous, used
    if (scan(text, char(1)//char(2)//char(3)) > 0) then
      write (output_unit, '(a)', iostat=status) '(not text)'
      return
    end if
    used = 0
    previous = 10
    do i = 1, len(text)
      code = ichar(text(i:i))
      if (code == 0 .or. (i <= 2 .and. code >= 254)) cycle
      if (code == 13 .or. (code == 10 .and. previous /= 13)) then
        write (output_unit, '(a)', iostat=status) line(:used)
        used = 0
      else if (code >= 32 .or. code == 9) then
        if (used == len(line)) write (output_unit, '(a)', advance='no', iostat=status) line
        used = mod(used, len(line)) + 1
        line(used:used) = text(i:i)
      end if
      previous = code
    end do
    if (used > 0) write (output_unit, '(a)', iostat=status) line(:used)
  end subroutine print_text
`

const DECODING = `
  subroutine decode(piece)
    character(len=*), intent(in) :: piece
    character(len=*), parameter :: digits = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
    integer :: values(0:127), i, held, bits
    do i = 1, len(digits)
      values(iachar(digits(i:i))) = i - 1
    end do
    held = 0
    bits = 0
    do i = index(piece, ':') + 1, len(piece)
      if (piece(i:i) == '=') exit
      held = 64*iand(held, 255) + values(iachar(piece(i:i)))
      bits = bits + 6
      if (bits < 8) cycle
      bits = bits - 8
      filled = filled + 1
      archive(filled:filled) = char(ibits(held, bits, 8))
    end do
  end subroutine decode
`
