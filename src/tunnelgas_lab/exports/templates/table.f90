$header
!
! The code is Fortran 2008. Every subroutine is elemental, so it takes arrays too.
!
!     program example
!       use, intrinsic :: iso_fortran_env, only: real64
!       use ${gas}_table
!       implicit none
!       real(real64) :: p, T, a, dp_drho_u, dp_du
!       integer :: status
!       call thermo($example_rho, $example_u, p, T, a, dp_drho_u, dp_du, status)
!       print *, "T =", T
!     end program
!
module ${gas}_table
  use, intrinsic :: iso_fortran_env, only: int64, real64
  implicit none
  private
  public :: thermo, transport, entropy, energy, density_and_energy

  real(real64), parameter :: gas_constant = $R, shift = $shift
  real(real64), parameter :: nan = transfer(9221120237041090560_int64, 1.0_real64)

  ! A cell, with its four B-splines' values and slopes.
  type place
    integer :: cell
    real(real64) :: b(4), slope(4)
  end type

  ! Cubic B-splines in rho and u. main has p/rho and T, and extra has s + R ln rho, mu and k.
$arrays

contains

  ! The leading bits of a number give its bin. Zero, negatives and NaN fall outside them.
  pure integer function rho_bin(rho)
    real(real64), intent(in) :: rho
    rho_bin = int(shiftr(transfer(rho, 0_int64), $rho_bits)) - $rho_first
  end function

  pure integer function u_bin(u)
    real(real64), intent(in) :: u
    u_bin = int(shiftr(transfer(u + shift, 0_int64), $u_bits)) - $u_first
  end function

  pure integer function status_of(rho, u)
    real(real64), intent(in) :: rho, u
    integer :: i, j
    i = rho_bin(rho)
    j = u_bin(u)
    status_of = 2
    if (i < 0 .or. i >= $rho_bins .or. j < 0 .or. j >= $u_bins) return
    if (u < limits(3 * i) .or. u > limits(3 * i + 2)) return
    status_of = merge(1, 0, u < limits(3 * i + 1))
  end function

  pure type(place) function located(cubics, cell, x) result(at)
    real(real64), intent(in) :: cubics(0:*), x
    integer, intent(in) :: cell
    real(real64) :: d
    integer :: n, c
    at%cell = cell
    d = x - cubics(17 * cell)
    do n = 1, 4
      c = 17 * cell + 4 * n - 3
      at%b(n) = cubics(c) + d * (cubics(c + 1) + d * (cubics(c + 2) + d * cubics(c + 3)))
      at%slope(n) = cubics(c + 1) + d * (2 * cubics(c + 2) + (3 * d) * cubics(c + 3))
    end do
  end function

  pure type(place) function at_rho(rho)
    real(real64), intent(in) :: rho
    at_rho = located(rho_cubics, rho_cells(rho_bin(rho)), rho)
  end function

  pure type(place) function at_u(u)
    real(real64), intent(in) :: u
    at_u = located(u_cubics, u_cells(min(u_bin(u), $u_bins - 1)), u + shift)
  end function

  pure real(real64) function dot(a, b)
    real(real64), intent(in) :: a(4), b(4)
    dot = (a(1) * b(1) + a(2) * b(2)) + (a(3) * b(3) + a(4) * b(4))
  end function

  ! One field of an array of so many: its value, and its slopes in rho and in u.
  pure subroutine spline(c, fields, field, x, y, value, by_rho, by_u)
    real(real64), intent(in) :: c(0:*)
    integer, intent(in) :: fields, field
    type(place), intent(in) :: x, y
    real(real64), intent(out) :: value, by_rho, by_u
    real(real64) :: row(4), values(4), slopes(4)
    integer :: n, k
    do n = 1, 4
      k = ((x%cell + n - 1) * $columns + y%cell) * fields + field
      row = [c(k), c(k + fields), c(k + 2 * fields), c(k + 3 * fields)]
      values(n) = dot(row, y%b)
      slopes(n) = dot(row, y%slope)
    end do
    value = dot(values, x%b)
    by_rho = dot(values, x%slope)
    by_u = dot(slopes, x%b)
  end subroutine

  ! The pressure, the temperature, the sound speed, and p's slopes at constant u and at constant rho.
  elemental subroutine thermo(rho, u, p, T, a, dp_drho_u, dp_du, status)
    real(real64), intent(in) :: rho, u
    real(real64), intent(out) :: p, T, a, dp_drho_u, dp_du
    integer, intent(out) :: status
    type(place) :: x, y
    real(real64) :: f, f_rho, f_u, T_rho, T_u
    status = status_of(rho, u)
    if (status == 2) then
      p = nan; T = nan; a = nan; dp_drho_u = nan; dp_du = nan
      return
    end if
    x = at_rho(rho)
    y = at_u(u)
    call spline(main, 2, 0, x, y, f, f_rho, f_u)
    call spline(main, 2, 1, x, y, T, T_rho, T_u)
    p = rho * f
    dp_drho_u = f + rho * f_rho
    dp_du = rho * f_u
    a = sqrt(dp_drho_u + f * f_u)
  end subroutine

  pure real(real64) function extra_field(field, rho, u) result(value)
    integer, intent(in) :: field
    real(real64), intent(in) :: rho, u
    real(real64) :: by_rho, by_u
    value = nan
    if (field >= $extras .or. status_of(rho, u) == 2) return
    call spline(extra, $extras, field, at_rho(rho), at_u(u), value, by_rho, by_u)
  end function

  ! The viscosity and the conductivity.
  elemental subroutine transport(rho, u, mu, k, status)
    real(real64), intent(in) :: rho, u
    real(real64), intent(out) :: mu, k
    integer, intent(out) :: status
    status = status_of(rho, u)
    mu = extra_field(1, rho, u)
    k = extra_field(2, rho, u)
  end subroutine

  elemental subroutine entropy(rho, u, s, status)
    real(real64), intent(in) :: rho, u
    real(real64), intent(out) :: s
    integer, intent(out) :: status
    status = status_of(rho, u)
    s = nan
    if (status /= 2) s = extra_field(0, rho, u) - gas_constant * log(rho)
  end subroutine

  ! Newton's method, with a bisection wherever its step leaves the bracket or fails to halve.
  pure real(real64) function energy_at(rho, field, goal) result(found)
    real(real64), intent(in) :: rho, goal
    integer, intent(in) :: field
    type(place) :: x
    real(real64) :: low, high, least, most, u, earlier, value, by_rho, slope, step
    integer :: i, n
    found = nan
    i = rho_bin(rho)
    if (i < 0 .or. i >= $rho_bins) return
    x = at_rho(rho)
    low = limits(3 * i)
    high = limits(3 * i + 2)
    call spline(main, 2, field, x, at_u(low), least, by_rho, slope)
    call spline(main, 2, field, x, at_u(high), most, by_rho, slope)
    if (.not. (low < high .and. least <= goal .and. goal <= most)) return
    u = low + ((high - low) * (goal - least)) / (most - least)
    earlier = high - low
    do n = 1, 60
      call spline(main, 2, field, x, at_u(u), value, by_rho, slope)
      step = (goal - value) / slope
      if (abs(goal - value) < 1e-7_real64 * goal) then
        found = min(max(u + step, low), high)
        return
      end if
      if (value < goal) then
        low = u
      else
        high = u
      end if
      if (.not. (low < u + step .and. u + step < high .and. abs(step) < earlier / 2)) step = (low + high) / 2 - u
      u = u + step
      earlier = abs(step)
    end do
  end function

  elemental subroutine energy(rho, p, u, status)
    real(real64), intent(in) :: rho, p
    real(real64), intent(out) :: u
    integer, intent(out) :: status
    u = energy_at(rho, 0, p / rho)
    status = status_of(rho, u)
  end subroutine

  ! The same method along the isotherm. A density at which the table lacks this T is too high.
  elemental subroutine density_and_energy(p, T, rho, u, status)
    real(real64), intent(in) :: p, T
    real(real64), intent(out) :: rho, u
    integer, intent(out) :: status
    real(real64) :: low, high, earlier, miss, step, f, f_rho, f_u, T_found, T_rho, T_u
    logical :: is_close
    integer :: n
    low = $rho_low
    high = $rho_high
    rho = min(max(p / (gas_constant * T), low), high)
    earlier = 2 * high
    is_close = .false.
    do n = 1, 60
      u = energy_at(rho, 1, T)
      status = status_of(rho, u)
      miss = -abs(p)
      step = high
      if (status /= 2) then
        if (is_close) return
        call spline(main, 2, 0, at_rho(rho), at_u(u), f, f_rho, f_u)
        call spline(main, 2, 1, at_rho(rho), at_u(u), T_found, T_rho, T_u)
        miss = p - rho * f
        step = miss / (f + rho * (f_rho - (f_u * T_rho) / T_u))
      end if
      is_close = abs(miss) < 1e-7_real64 * p
      if (miss > 0) then
        low = rho
      else
        high = rho
      end if
      if (.not. (is_close .or. (low < rho + step .and. rho + step < high .and. abs(step) < earlier / 2))) then
        step = sqrt(low * high) - rho
      end if
      rho = rho + step
      earlier = abs(step)
    end do
    rho = nan
    u = nan
    status = 2
  end subroutine

end module
