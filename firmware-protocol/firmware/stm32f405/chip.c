#include "chip.h"

#include "hal.h"

#ifndef SERIAL_NUMBER
#define SERIAL_NUMBER "0"
#endif

/* Waits are bounded, since a PLL may fail to lock, and QEMU's never says that it has. */
enum { MOST_POLLS = 20000 };
enum { PLLON = 24, PLLRDY = 25, SWS_PLL = 3, ADON = 0, SWSTART = 30, EOC = 1 };

const char hal_serial_number[] = SERIAL_NUMBER;

static bool becomes_set(volatile uint32_t *word, unsigned bit) {
    for (int i = 0; i < MOST_POLLS; i++)
        if (*word & BIT(bit)) return true;
    return false;
}

static void set_field(volatile uint32_t *word, unsigned shift, uint32_t mask, uint32_t value) {
    *word = (*word & ~(mask << shift)) | value << shift;
}

/* 168 MHz from the internal 16 MHz, so that any crystal will do, or none. Returns the clock of APB2. */
static uint32_t start_pll(void) {
    const uint32_t m = 8, n = 168, q = 7;
    RCC_PLLCFGR = (RCC_PLLCFGR & 0xF0000000) | q << 24 | n << 6 | m;
    RCC_CR |= BIT(PLLON);
    if (!becomes_set(&RCC_CR, PLLRDY)) return 16000000;
    FLASH_ACR = BIT(10) | BIT(9) | BIT(8) | 5; /* both caches, prefetch, five wait states */
    (void)FLASH_ACR;
    RCC_CFGR = 4u << 13 | 5u << 10; /* APB2 at a half, APB1 at a quarter */
    RCC_CFGR |= 2;
    becomes_set(&RCC_CFGR, SWS_PLL);
    return 84000000;
}

void chip_start(void) {
    uint32_t bus_hertz = start_pll();
    RCC_AHB1ENR |= BIT(PORT_A) | BIT(PORT_B) | BIT(PORT_C);
    RCC_APB1ENR |= BIT(29) | BIT(1); /* DAC, TIM3 */
    RCC_APB2ENR |= BIT(8) | BIT(4);  /* ADC1, USART1 */
    (void)RCC_APB2ENR;               /* a peripheral needs two cycles before its first write */
    ADC_CCR = 1u << 16;              /* a quarter of APB2, since the converter takes 36 MHz at most */
    ADC1_CR2 = BIT(ADON);
    serial_start(bus_hertz);
    pins_start();
}

void chip_enable_irq(enum irq irq, bool enabled) {
    if (enabled) NVIC_ISER(irq) = BIT(irq % 32);
    else NVIC_ICER(irq) = BIT(irq % 32);
}

void pin_mode(enum port port, unsigned pin, enum pin_mode mode) {
    set_field(&GPIO_MODER(port), 2 * pin, 3, mode);
}

void pin_alternate(enum port port, unsigned pin, unsigned function) {
    set_field(&GPIO_AFR(port, pin), 4 * (pin % 8), 15, function);
    pin_mode(port, pin, PIN_ALTERNATE);
}

void pin_write(enum port port, unsigned pin, bool high) {
    GPIO_BSRR(port) = BIT(high ? pin : pin + 16);
}

int32_t adc_read(unsigned channel) {
    ADC1_SQR3 = channel;
    ADC1_CR2 |= BIT(SWSTART);
    becomes_set(&ADC1_SR, EOC);
    return (int32_t)(ADC1_DR % FULL_SCALE);
}
