/* The supervisor's two switches and six gauges. */
#include "chip.h"
#include "hal.h"

enum { ROLE_PIN = 0, RUN_PIN = 1 }; /* port B */
enum { FIRST_CHANNEL = 10 };        /* PC0 to PC5 */
enum { READINGS = 16 };

/* What 3.3 V at each pin stands for, in volts or amperes. */
static const double full_scale[GAUGES] = {6.6, 0.66, -6.6, -0.66, 3.3, -3.3};

void pins_start(void) {
    pin_mode(PORT_B, ROLE_PIN, PIN_OUTPUT);
    pin_mode(PORT_B, RUN_PIN, PIN_OUTPUT);
    for (unsigned gauge = 0; gauge < GAUGES; gauge++) pin_mode(PORT_C, gauge, PIN_ANALOG);
    ADC1_SMPR1 = 0777777; /* the longest sampling time, for the dividers' impedance */
}

void clock_interrupt(void) {}

void hal_hold_clock(bool held) {
    (void)held;
}

void hal_switch(bool response, bool running) {
    pin_write(PORT_B, ROLE_PIN, response);
    pin_write(PORT_B, RUN_PIN, running);
}

double hal_measure(enum gauge gauge) {
    int32_t sum = 0;
    for (int i = 0; i < READINGS; i++) sum += adc_read(FIRST_CHANNEL + gauge);
    return full_scale[gauge] * sum / (READINGS * FULL_SCALE);
}
