#ifndef PINOUT_H
#define PINOUT_H

/* Bus addresses. They must be macros: #if would read an enumerator as 0. */
#define PUMP 0x10
#define VALVE 0x11
#define GAUGE 0x20

#if ADDR == PUMP
#define NODE_NAME "pump"
#define DRIVE_PORT B
#define DRIVE_BIT 1
#elif ADDR == VALVE
#define NODE_NAME "valve"
#define DRIVE_PORT D
#define DRIVE_BIT 6
#elif ADDR == GAUGE
#define NODE_NAME "gauge"
#define DRIVE_PORT C
#define DRIVE_BIT 0
#else
#error "Define ADDR as PUMP, VALVE or GAUGE"
#endif

/* Two steps, so that the port's letter is expanded before it is pasted. */
#define PASTE(a, b) a##b
#define REGISTER(kind, port) PASTE(kind, port)

#define DRIVE_ENABLE() (REGISTER(DDR, DRIVE_PORT) |= 1 << DRIVE_BIT)
#define DRIVE_TOGGLE() (REGISTER(PORT, DRIVE_PORT) ^= 1 << DRIVE_BIT)

#endif
