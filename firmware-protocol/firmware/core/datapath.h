/* The arithmetic of docs/datapath.md, for references of +-1 V and holds that settle at once. Voltages are Q28. */
#ifndef DATAPATH_H
#define DATAPATH_H

#include <stdint.h>

enum parameter { GAIN_A, GAIN_B, GAIN_C, GAIN_DY, GAIN_XZ, GAIN_YZ, GAMMA, BETA, PARAMETERS };
enum { FRACTION = 28 };

/* The fold keeps each within +-2 V. */
struct state {
    int32_t x, y, z;
};

struct datapath {
    uint64_t gains[GAMMA];
    int32_t gamma;
    uint32_t phase;
    uint64_t peak, rise, fall;
};

struct datapath datapath_of(const double parameters[PARAMETERS]);
int64_t datapath_gamma_x(const struct datapath *path, const struct state *state);
/* One clock, with d going into x and y. */
void datapath_step(const struct datapath *path, struct state *state, int64_t d);

#endif
