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

  pure subroutine locate(cubics, cell, x, at)
    real(real64), intent(in) :: cubics(0:*), x
    integer, intent(in) :: cell
    type(place), intent(out) :: at
    real(real64) :: d, linear, quadratic
    integer :: n, c
    at%cell = cell
    d = x - cubics(17 * cell)
    do n = 1, 4
      c = 17 * cell + 4 * n - 3
      linear = cubics(c + 2) + d * cubics(c + 3)
      quadratic = cubics(c + 1) + d * linear
      at%b(n) = cubics(c) + d * quadratic
      at%slope(n) = quadratic + d * (linear + d * cubics(c + 3))
    end do
  end subroutine

  ! The values of p/rho and T, and their slopes in rho and in u.
  pure subroutine splines(rho, u, value, by_rho, by_u)
    real(real64), intent(in) :: rho, u
    real(real64), intent(out) :: value(2), by_rho(2), by_u(2)
    type(place) :: x, y
    real(real64) :: row(2), slope(2)
    integer :: n, k
    call locate(rho_cubics, rho_cells(rho_bin(rho)), rho, x)
    call locate(u_cubics, u_cells(u_bin(u)), u + shift, y)
    value = 0
    by_rho = 0
    by_u = 0
    do n = 1, 4
      k = 2 * ((x%cell + n - 1) * $columns + y%cell)
      row = (main(k:k + 1) * y%b(1) + main(k + 2:k + 3) * y%b(2)) &
        + (main(k + 4:k + 5) * y%b(3) + main(k + 6:k + 7) * y%b(4))
      slope = (main(k:k + 1) * y%slope(1) + main(k + 2:k + 3) * y%slope(2)) &
        + (main(k + 4:k + 5) * y%slope(3) + main(k + 6:k + 7) * y%slope(4))
      value = value + row * x%b(n)
      by_rho = by_rho + row * x%slope(n)
      by_u = by_u + slope * x%b(n)
    end do
  end subroutine

  ! The pressure, the temperature, the sound speed, and p's slopes at constant u and at constant rho.
  elemental subroutine thermo(rho, u, p, T, a, dp_drho_u, dp_du, status)
    real(real64), intent(in) :: rho, u
    real(real64), intent(out) :: p, T, a, dp_drho_u, dp_du
    integer, intent(out) :: status
    real(real64) :: value(2), by_rho(2), by_u(2)
    status = status_of(rho, u)
    if (status == 2) then
      p = nan; T = nan; a = nan; dp_drho_u = nan; dp_du = nan
      return
    end if
    call splines(rho, u, value, by_rho, by_u)
    p = rho * value(1)
    T = value(2)
    dp_drho_u = value(1) + rho * by_rho(1)
    dp_du = rho * by_u(1)
    a = sqrt(dp_drho_u + value(1) * by_u(1))
  end subroutine

  pure real(real64) function extra_field(field, rho, u) result(value)
    integer, intent(in) :: field
    real(real64), intent(in) :: rho, u
    type(place) :: x, y
    integer :: n, k
    value = nan
    if (field >= $extras .or. status_of(rho, u) == 2) return
    call locate(rho_cubics, rho_cells(rho_bin(rho)), rho, x)
    call locate(u_cubics, u_cells(u_bin(u)), u + shift, y)
    value = 0
    do n = 1, 4
      k = $extras * ((x%cell + n - 1) * $columns + y%cell) + field
      value = value + x%b(n) * dot_product(extra(k:k + 3 * $extras:$extras), y%b)
    end do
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
    real(real64) :: low, high, u, earlier, miss, step, least(2), most(2), value(2), by_rho(2), by_u(2)
    integer :: i, n
    found = nan
    i = rho_bin(rho)
    if (i < 0 .or. i >= $rho_bins) return
    low = limits(3 * i)
    high = limits(3 * i + 2)
    call splines(rho, low, least, by_rho, by_u)
    call splines(rho, high, most, by_rho, by_u)
    if (.not. (low < high .and. least(field) <= goal .and. goal <= most(field))) return
    u = low + ((high - low) * (goal - least(field))) / (most(field) - least(field))
    earlier = high - low
    do n = 1, 60
      call splines(rho, u, value, by_rho, by_u)
      miss = goal - value(field)
      step = miss / by_u(field)
      if (abs(miss) < 1e-7_real64 * goal) then
        found = min(max(u + step, low), high)
        return
      end if
      if (miss > 0) then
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
    u = energy_at(rho, 1, p / rho)
    status = status_of(rho, u)
  end subroutine

  ! The same method along the isotherm. A density at which the table lacks this T is too high.
  elemental subroutine density_and_energy(p, T, rho, u, status)
    real(real64), intent(in) :: p, T
    real(real64), intent(out) :: rho, u
    integer, intent(out) :: status
    real(real64) :: low, high, earlier, miss, step, value(2), by_rho(2), by_u(2)
    logical :: is_close
    integer :: n
    low = $rho_low
    high = $rho_high
    rho = min(max(p / (gas_constant * T), low), high)
    earlier = 2 * high
    is_close = .false.
    do n = 1, 60
      u = energy_at(rho, 2, T)
      status = status_of(rho, u)
      miss = -abs(p)
      step = high
      if (status /= 2) then
        if (is_close) return
        call splines(rho, u, value, by_rho, by_u)
        miss = p - rho * value(1)
        step = miss / (value(1) + rho * (by_rho(1) - (by_u(1) * by_rho(2)) / by_u(2)))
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
