/*
$header
 *
 * Define ${GAS}_TABLE_IMPLEMENTATION in one source file, before it includes this.
 * The code is C99 or C++, keeps no state, and may be called from any thread.
 *
 *     #define ${GAS}_TABLE_IMPLEMENTATION
 *     #include "${gas}_table.h"
 *     #include <stdio.h>
 *
 *     int main(void) {
 *         ${gas}_state state;
 *         int status = ${gas}_thermo($example_rho, $example_u, &state);
 *         printf("T = %g K\n", state.T);
 *         return status;
 *     }
 */
#ifndef ${GAS}_TABLE_H
#define ${GAS}_TABLE_H

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    double p;         /* pressure, Pa */
    double T;         /* temperature, K */
    double a;         /* sound speed, m/s */
    double dp_drho_u; /* at constant u, m2/s2 */
    double dp_du;     /* at constant rho, kg/m3 */
} ${gas}_state;

/* Each returns the state's status. */
int ${gas}_thermo(double rho, double u, ${gas}_state *out);
int ${gas}_transport(double rho, double u, double *mu, double *k);
int ${gas}_entropy(double rho, double u, double *s);
int ${gas}_energy(double rho, double p, double *u);
int ${gas}_density_and_energy(double p, double T, double *rho, double *u);

#ifdef __cplusplus
}
#endif
#endif

#if defined(${GAS}_TABLE_IMPLEMENTATION) && !defined(${GAS}_TABLE_IMPLEMENTED)
#define ${GAS}_TABLE_IMPLEMENTED

#include <math.h>
#include <stdint.h>
#include <string.h>

#ifdef __GNUC__ /* which would otherwise call these, at half as much time again */
#define ${GAS}_INLINE static inline __attribute__((always_inline))
#else
#define ${GAS}_INLINE static inline
#endif

/* Cubic B-splines in rho and u. `main` has p/rho and T, and `extra` has s + R ln rho, mu and k. */
$arrays

static const double ${gas}_R = $R, ${gas}_shift = $shift;

/* A cell, with its four B-splines' values and slopes. */
typedef struct {
    int cell;
    double b[4], slope[4];
} ${gas}_place;

/* The leading bits of a double number its bin. Zero, negatives and NaN fall past the last one. */
${GAS}_INLINE uint64_t ${gas}_bin(double x, int dropped, uint64_t first) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return (bits >> dropped) - first;
}

${GAS}_INLINE uint64_t ${gas}_rho_bin(double rho) { return ${gas}_bin(rho, $rho_bits, $rho_first); }
${GAS}_INLINE uint64_t ${gas}_u_bin(double u) { return ${gas}_bin(u + ${gas}_shift, $u_bits, $u_first); }

${GAS}_INLINE int ${gas}_status(double rho, double u) {
    uint64_t i = ${gas}_rho_bin(rho);
    if (i >= $rho_bins || ${gas}_u_bin(u) >= $u_bins) return 2;
    if (u < ${gas}_limits[3 * i] || u > ${gas}_limits[3 * i + 2]) return 2;
    return u < ${gas}_limits[3 * i + 1];
}

${GAS}_INLINE void ${gas}_cubic(const double *c, double d, double *value, double *slope) {
    const double linear = c[2] + d * c[3], quadratic = c[1] + d * linear;
    *value = c[0] + d * quadratic;
    *slope = quadratic + d * (linear + d * c[3]);
}

${GAS}_INLINE ${gas}_place ${gas}_locate(const double *cubics, int cell, double x) {
    const double *c = cubics + 17 * cell, d = x - c[0];
    ${gas}_place at;
    at.cell = cell;
    ${gas}_cubic(c + 1, d, at.b, at.slope);
    ${gas}_cubic(c + 5, d, at.b + 1, at.slope + 1);
    ${gas}_cubic(c + 9, d, at.b + 2, at.slope + 2);
    ${gas}_cubic(c + 13, d, at.b + 3, at.slope + 3);
    return at;
}

${GAS}_INLINE ${gas}_place ${gas}_at_rho(double rho) {
    return ${gas}_locate(${gas}_rho_cubics, ${gas}_rho_cells[${gas}_rho_bin(rho)], rho);
}

${GAS}_INLINE ${gas}_place ${gas}_at_u(double u) {
    return ${gas}_locate(${gas}_u_cubics, ${gas}_u_cells[${gas}_u_bin(u)], u + ${gas}_shift);
}

${GAS}_INLINE double ${gas}_dot(const double *a, int stride, const double *b) {
    return (a[0] * b[0] + a[stride] * b[1]) + (a[2 * stride] * b[2] + a[3 * stride] * b[3]);
}

/* A field's value, from its first coefficient in an array of so many fields; or a slope, from those weights. */
${GAS}_INLINE double ${gas}_sum(
    const double *field, int fields, int i, const double *by_rho, int j, const double *by_u
) {
    const int row = $columns * fields;
    const double *c = field + i * row + j * fields;
    const double rows[4] = {
        ${gas}_dot(c, fields, by_u), ${gas}_dot(c + row, fields, by_u),
        ${gas}_dot(c + 2 * row, fields, by_u), ${gas}_dot(c + 3 * row, fields, by_u)
    };
    return ${gas}_dot(rows, 1, by_rho);
}

int ${gas}_thermo(double rho, double u, ${gas}_state *out) {
    const int status = ${gas}_status(rho, u);
    if (status == 2) {
        out->p = out->T = out->a = out->dp_drho_u = out->dp_du = NAN;
        return status;
    }
    const ${gas}_place x = ${gas}_at_rho(rho), y = ${gas}_at_u(u);
    const double f = ${gas}_sum(${gas}_main, 2, x.cell, x.b, y.cell, y.b);
    const double f_rho = ${gas}_sum(${gas}_main, 2, x.cell, x.slope, y.cell, y.b);
    const double f_u = ${gas}_sum(${gas}_main, 2, x.cell, x.b, y.cell, y.slope);
    out->T = ${gas}_sum(${gas}_main + 1, 2, x.cell, x.b, y.cell, y.b);
    out->p = rho * f;
    out->dp_drho_u = f + rho * f_rho;
    out->dp_du = rho * f_u;
    out->a = sqrt(out->dp_drho_u + f * f_u);
    return status;
}

${GAS}_INLINE double ${gas}_extra_field(int field, double rho, double u) {
    if (field >= $extras || ${gas}_status(rho, u) == 2) return NAN;
    const ${gas}_place x = ${gas}_at_rho(rho), y = ${gas}_at_u(u);
    return ${gas}_sum(${gas}_extra + field, $extras, x.cell, x.b, y.cell, y.b);
}

int ${gas}_transport(double rho, double u, double *mu, double *k) {
    *mu = ${gas}_extra_field(1, rho, u);
    *k = ${gas}_extra_field(2, rho, u);
    return ${gas}_status(rho, u);
}

int ${gas}_entropy(double rho, double u, double *s) {
    const int status = ${gas}_status(rho, u);
    *s = status == 2 ? NAN : ${gas}_extra_field(0, rho, u) - ${gas}_R * log(rho);
    return status;
}

${GAS}_INLINE double ${gas}_on_isochore(int field, const ${gas}_place *x, double u, double *slope) {
    const ${gas}_place y = ${gas}_at_u(u);
    *slope = ${gas}_sum(${gas}_main + field, 2, x->cell, x->b, y.cell, y.slope);
    return ${gas}_sum(${gas}_main + field, 2, x->cell, x->b, y.cell, y.b);
}

/* Newton's method, with a bisection wherever its step leaves the bracket or fails to halve. 0 if it fails. */
static int ${gas}_energy_at(double rho, int field, double target, double *found) {
    const uint64_t i = ${gas}_rho_bin(rho);
    *found = NAN;
    if (i >= $rho_bins) return 0;
    const ${gas}_place x = ${gas}_at_rho(rho);
    double low = ${gas}_limits[3 * i], high = ${gas}_limits[3 * i + 2], slope;
    const double least = ${gas}_on_isochore(field, &x, low, &slope);
    const double most = ${gas}_on_isochore(field, &x, high, &slope);
    if (!(low < high && least <= target && target <= most)) return 0;
    double u = low + (high - low) * (target - least) / (most - least), earlier = high - low;
    for (int n = 0; n < 60; n++) {
        const double value = ${gas}_on_isochore(field, &x, u, &slope);
        double step = (target - value) / slope;
        if (fabs(target - value) < 1e-7 * target) {
            *found = fmin(fmax(u + step, low), high);
            return 1;
        }
        if (value < target) low = u;
        else high = u;
        if (!(low < u + step && u + step < high && fabs(step) < 0.5 * earlier)) step = 0.5 * (low + high) - u;
        u += step;
        earlier = fabs(step);
    }
    return 0;
}

int ${gas}_energy(double rho, double p, double *u) {
    ${gas}_energy_at(rho, 0, p / rho, u);
    return ${gas}_status(rho, *u);
}

/* The same method along the isotherm. A density at which the table lacks this T is too high. */
int ${gas}_density_and_energy(double p, double T, double *rho, double *u) {
    double low = $rho_low, high = $rho_high;
    double r = fmin(fmax(p / (${gas}_R * T), low), high), earlier = 2 * high;
    int is_close = 0;
    for (int n = 0; n < 60; n++) {
        double miss = -fabs(p), step = high;
        if (${gas}_energy_at(r, 1, T, u)) {
            *rho = r;
            if (is_close) return ${gas}_status(r, *u);
            const ${gas}_place x = ${gas}_at_rho(r), y = ${gas}_at_u(*u);
            double f_u, T_u;
            const double f = ${gas}_on_isochore(0, &x, *u, &f_u);
            const double f_rho = ${gas}_sum(${gas}_main, 2, x.cell, x.slope, y.cell, y.b);
            const double T_rho = ${gas}_sum(${gas}_main + 1, 2, x.cell, x.slope, y.cell, y.b);
            ${gas}_on_isochore(1, &x, *u, &T_u);
            miss = p - r * f;
            step = miss / (f + r * (f_rho - f_u * T_rho / T_u));
        }
        is_close = fabs(miss) < 1e-7 * p;
        if (miss > 0) low = r;
        else high = r;
        if (!(is_close || (low < r + step && r + step < high && fabs(step) < 0.5 * earlier))) {
            step = sqrt(low * high) - r;
        }
        r += step;
        earlier = fabs(step);
    }
    *rho = *u = NAN;
    return 2;
}

#endif
