/* The IEEE 488.2 status registers and the SCPI error queue. */
#ifndef STATUS_H
#define STATUS_H

#include "scpi.h"

void status_report(enum scpi_error error);

extern const struct command status_commands[];

#endif
