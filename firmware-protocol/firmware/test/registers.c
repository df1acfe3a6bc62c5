/* Runs the chip's code against plain memory. Addresses and values are worked out here from RM0090, not from registers.h. */
#include <assert.h>
#include <stdio.h>

#include "board.h"
#include "chip.h"
#include "hal.h"

enum { MOST_REGISTERS = 64 };

#define AT(address) (*fake_register(address))

static uint32_t addresses[MOST_REGISTERS];
static volatile uint32_t values[MOST_REGISTERS];
/* The ADC's input moves to this code after so many more results have been read. */
static uint32_t next_code;
static int results_before_move = -1;

volatile uint32_t *fake_register(uint32_t address) {
    int slot = 0;
    while (addresses[slot] && addresses[slot] != address) slot++;
    assert(slot + 1 < MOST_REGISTERS);
    addresses[slot] = address;
    if (address == 0x4001204C && results_before_move >= 0 && results_before_move-- == 0) values[slot] = next_code;
    return &values[slot];
}

static void type(const char *text) {
    for (; *text; text++) {
        AT(0x40011004) = (uint32_t)*text;
        serial_interrupt();
    }
    serial_poll();
}

static void check_clocks_and_serial_port(void) {
    AT(0x40023804) = 0x24003010; /* RCC_PLLCFGR and GPIOA_MODER after a reset */
    AT(0x40020000) = 0xA8000000;
    AT(0x40011000) = 0xE0; /* a byte has come, and one may go */
    AT(0x40012000) = 2;    /* a conversion has ended */
    chip_start();
    assert(AT(0x40011008) == 139); /* no lock: 16 MHz / 115200 */
    assert(AT(0x40023808) == 0);

    AT(0x40023800) |= 1u << 25;
    chip_start();
    board_reset();
    uint32_t pll = AT(0x40023804);
    assert(16 / (pll & 63) * (pll >> 6 & 511) / (2 + 2 * (pll >> 16 & 3)) == 168);
    assert((AT(0x40023C00) & 7) == 5);
    assert(AT(0x40023808) == 0x9402);
    assert(AT(0x40011008) == 0x2D9); /* 84 MHz / 16 / 115200 = 45 + 9/16 */
    assert(AT(0x4001100C) == 0x202C);
    assert(AT(0x40020024) == 0x770);
    assert(AT(0x40020000) >> 18 == (0xA8280000 >> 18)); /* the debugger keeps its pins */
    assert(AT(0xE000E104) == 1u << 5);
}

#ifdef DIGITAL
static void check_board(void) {
    assert((AT(0x40020000) & 0x3FF) == 0x33C);
    assert(AT(0x40020400) == 0x15005401);
    assert(AT(0x40020800) == 0x2A000 && AT(0x40020820) == 0x22000000 && AT(0x40020824) == 2);
    assert(AT(0x4000042C) == 1023 && AT(0x40000418) == 0x6868 && AT(0x40000420) == 0x111);
    assert(AT(0x40013C00) == 1 && AT(0x40013C08) == 1);

    type("MAP:RUN ON;:MON3 Z\n");
    assert(AT(0x40020418) == 1u << 14);
    assert(AT(0x40007408) == 2048 + 51); /* z - x = 0.2 V, at 256 codes a volt */
    assert(AT(0x4000043C) == 512 + 19);  /* 0.3 V, at 64 */

    AT(0x4001204C) = 2048 + 64; /* 0.25 V of data */
    clock_interrupt();
    assert(AT(0x40012034) == 2 && AT(0x40013C14) == 1);
    assert(AT(0x40007408) == 2048 + 132); /* x = 1/3 and z = 0.6, so the line is at 0.517 V */

    /* The line holds 0.25 V at the edge, and has settled at -1 V nine conversions, or 6.4 us, after the first. */
    type("MAP:ROLE RESP;RES;:MON1 LINE;:MON2 X\n");
    next_code = 2048 - 256;
    results_before_move = 10;
    clock_interrupt();
    assert(AT(0x40000434) == 512 - 64); /* the monitor shows this clock's line */
    assert(AT(0x40000438) == 512 + 28); /* x = 2 (-0.4 / 3 + 0.25 + 0.1) = 0.433 V, from the last clock's */
}
#else
static void check_board(void) {
    assert(AT(0x40020400) == 5 && AT(0x40020800) == 0xFFF);
    assert(AT(0x40020418) == 1u << 17);
    type("MAP:RUN ON\n");
    assert(AT(0x40020418) == 1u << 1);

    AT(0x4001204C) = 3072;
    assert(hal_measure(QUANTITY_VEE) < -4.949 && hal_measure(QUANTITY_VEE) > -4.951);
    assert(AT(0x40012034) == 12);
}
#endif

int main(void) {
    check_clocks_and_serial_port();
    check_board();
    printf("%s: the registers are as expected\n", board_model);
    return 0;
}
