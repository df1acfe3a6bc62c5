/* Sits beside an analogue board: it works two switches, and reads the supplies and the references. */
#include "board.h"
#include "hal.h"

const char board_model[] = "HCM-S";
const char board_capabilities[] = "ROLE,RUN,TEL";

void board_reset_settings(void) {}

void board_apply_switches(void) {
    hal_switch(switches.response, switches.running);
}

/* An analogue board cannot be loaded with a state, only stopped and released. */
void board_restart(void) {
    hal_switch(switches.response, false);
}

static enum scpi_error measure(struct request request) {
    return scpi_answer_real(hal_measure((enum quantity)request.index));
}

const struct command board_commands[] = {
    {":MEASure:VOLTage:VCC?", NO_ARGUMENT, measure, QUANTITY_VCC},
    {":MEASure:CURRent:VCC?", NO_ARGUMENT, measure, QUANTITY_ICC},
    {":MEASure:VOLTage:VEE?", NO_ARGUMENT, measure, QUANTITY_VEE},
    {":MEASure:CURRent:VEE?", NO_ARGUMENT, measure, QUANTITY_IEE},
    {":MEASure:VOLTage:VP?", NO_ARGUMENT, measure, QUANTITY_VP},
    {":MEASure:VOLTage:VN?", NO_ARGUMENT, measure, QUANTITY_VN},
    {0},
};
