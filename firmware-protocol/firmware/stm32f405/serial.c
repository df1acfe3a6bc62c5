/* USART1 on PA9 and PA10. Bytes are taken under interrupt, since a client need not wait between messages. */
#include "chip.h"
#include "hal.h"
#include "scpi.h"

enum { BAUD = 115200, CAPACITY = 1024, LOST = 0x100 };
enum { ORE = 3, RXNE = 5, TXE = 7 };
enum { RE = 2, TE = 3, RXNEIE = 5, UE = 13 };

static volatile uint16_t received[CAPACITY];
static volatile uint32_t written, taken;

void serial_start(uint32_t bus_hertz) {
    pin_alternate(PORT_A, 9, 7);
    pin_alternate(PORT_A, 10, 7);
    GPIO_PUPDR(PORT_A) |= 1u << 2 * 10; /* an open input idles high */
    USART1_BRR = (bus_hertz + BAUD / 2) / BAUD;
    USART1_CR1 = BIT(UE) | BIT(RXNEIE) | BIT(TE) | BIT(RE);
    chip_enable_irq(IRQ_USART1, true);
}

void serial_interrupt(void) {
    if (written - taken == CAPACITY) {
        chip_enable_irq(IRQ_USART1, false);
        return;
    }
    uint32_t status = USART1_SR;
    if (!(status & (BIT(RXNE) | BIT(ORE)))) return;
    received[written % CAPACITY] = (uint16_t)((USART1_DR & 0xFF) | (status & BIT(ORE) ? LOST : 0));
    written++;
}

bool serial_is_waiting(void) {
    return written != taken;
}

void serial_poll(void) {
    while (serial_is_waiting()) {
        uint16_t entry = received[taken % CAPACITY];
        taken++;
        chip_enable_irq(IRQ_USART1, true);
        scpi_receive((char)(entry & 0xFF));
        if (entry & LOST) scpi_overrun();
    }
}

void hal_send(const char *text) {
    for (; *text; text++) {
        while (!(USART1_SR & BIT(TXE))) {}
        USART1_DR = (unsigned char)*text;
    }
}
