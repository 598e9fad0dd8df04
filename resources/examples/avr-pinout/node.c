/* The power-on test of a bus node: say who we are, pulse the drive pin, and halt. */
#include <avr/io.h>
#include <avr/interrupt.h>
#include <avr/sleep.h>

#include "pinout.h"

#define BAUD 9600
#define PULSES 3

static void send(const char *text)
{
    for (; *text; text++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = *text;
    }
}

int main(void)
{
    UBRR0 = F_CPU / 16 / BAUD - 1;
    UCSR0B = 1 << TXEN0;
    DRIVE_ENABLE();

    send(NODE_NAME " node ready\n");
    for (uint8_t edge = 0; edge < 2 * PULSES; edge++) {
        DRIVE_TOGGLE();
        send(edge % 2 ? "off\n" : "on\n");
    }

    cli();
    sleep_mode();
    return 0;
}
