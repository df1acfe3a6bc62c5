/* The supervisor's two switches and six measured quantities. */
#include "chip.h"
#include "hal.h"

enum { ROLE_PIN = 0, RUN_PIN = 1 }; /* port B */
enum { FIRST_CHANNEL = 10 };        /* PC0 to PC5 */
enum { READINGS = 16 };

/* What 3.3 V at each pin stands for, in volts or amperes. */
static const double full_scale[QUANTITIES] = {6.6, 0.66, -6.6, -0.66, 3.3, -3.3};

void pins_start(void) {
    pin_mode(PORT_B, ROLE_PIN, PIN_OUTPUT);
    pin_mode(PORT_B, RUN_PIN, PIN_OUTPUT);
    for (unsigned quantity = 0; quantity < QUANTITIES; quantity++) pin_mode(PORT_C, quantity, PIN_ANALOG);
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

double hal_measure(enum quantity quantity) {
    int32_t sum = 0;
    for (int i = 0; i < READINGS; i++) sum += adc_read(FIRST_CHANNEL + quantity);
    return full_scale[quantity] * sum / (READINGS * FULL_SCALE);
}
