/*
 * Stands in for a vendor's VISA library: each resource is forwarded to a raw socket on this computer.
 * FORWARDED_RESOURCES lists them, as in "GPIB0::10::INSTR=5025 USB0::0x1AB1::0x04CE::A::INSTR=5026".
 * Each session that is opened or closed adds a + or a - to the file that SESSION_LOG names.
 */
#ifdef _WIN32
#include <winsock2.h>
#define close closesocket
#else
#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <sys/select.h>
#include <unistd.h>
#endif
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MORE_TO_READ 0x3FFF0006
#define BAD_SESSION ((int32_t)0xBFFF000E)
#define NOT_FOUND ((int32_t)0xBFFF0011)
#define TIMED_OUT ((int32_t)0xBFFF0015)
#define BAD_ATTRIBUTE ((int32_t)0xBFFF001D)
#define LOST ((int32_t)0xBFFF00A6)

enum { MANAGER = 1, LIST = 2, FIRST_SESSION = 10, MOST_SESSIONS = 4096, LARGEST_READ = 1000 };

/* A session is numbered for its socket. */
static struct { int open; int stops_at_line_feed; uintptr_t millis; } sessions[MOST_SESSIONS];
static int listed;

static void note(char sign) {
    FILE *log = getenv("SESSION_LOG") ? fopen(getenv("SESSION_LOG"), "a") : NULL;
    if (!log) return;
    fputc(sign, log);
    fclose(log);
}

/* Returns that resource's port, or 0. */
static int resource(int index, char name[256]) {
    const char *rest = getenv("FORWARDED_RESOURCES");
    int port = 0;
    for (int used = 0; index >= 0; index--, rest += used)
        if (sscanf(rest, " %255[^=]=%d%n", name, &port, &used) != 2) return 0;
    return port;
}

static int socket_of(uint32_t session) {
    uint32_t descriptor = session - FIRST_SESSION;
    return descriptor < MOST_SESSIONS && sessions[descriptor].open ? (int)descriptor : -1;
}

static int readable(int descriptor, uintptr_t millis) {
    fd_set set;
    struct timeval wait = {(long)(millis / 1000), (long)(millis % 1000 * 1000)};
    FD_ZERO(&set);
    FD_SET((unsigned)descriptor, &set);
    return select(descriptor + 1, &set, NULL, NULL, &wait) > 0;
}

int32_t viOpenDefaultRM(uint32_t *manager) {
    *manager = MANAGER;
    note('+');
    return 0;
}

int32_t viOpen(uint32_t manager, const char *wanted, uint32_t mode, uint32_t millis, uint32_t *session) {
    char name[256];
    int port, on = 1;
    (void)mode, (void)millis;
    if (manager != MANAGER) return BAD_SESSION;
    for (int i = 0; (port = resource(i, name)) != 0 && strcmp(name, wanted) != 0; i++) {}
    if (port == 0) return NOT_FOUND;
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = htons((uint16_t)port)};
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    int descriptor = (int)socket(AF_INET, SOCK_STREAM, 0);
    if (descriptor < 0 || descriptor >= MOST_SESSIONS) return LOST;
    if (connect(descriptor, (struct sockaddr *)&address, sizeof address) != 0) return close(descriptor), LOST;
    setsockopt(descriptor, IPPROTO_TCP, TCP_NODELAY, (const char *)&on, sizeof on);
    sessions[descriptor].open = sessions[descriptor].stops_at_line_feed = 1;
    sessions[descriptor].millis = 0;
    *session = FIRST_SESSION + (uint32_t)descriptor;
    note('+');
    return 0;
}

int32_t viSetAttribute(uint32_t session, uint32_t attribute, uintptr_t value) {
    int descriptor = socket_of(session);
    if (descriptor < 0) return BAD_SESSION;
    if (attribute == 0x3FFF001A) sessions[descriptor].millis = value;
    else if (attribute == 0x3FFF0038) sessions[descriptor].stops_at_line_feed = value != 0;
    else return BAD_ATTRIBUTE;
    return 0;
}

int32_t viWrite(uint32_t session, const char *bytes, uint32_t count, uint32_t *done) {
    int descriptor = socket_of(session);
    if (descriptor < 0) return BAD_SESSION;
    *done = (uint32_t)send(descriptor, bytes, count, 0);
    return *done == count ? 0 : LOST;
}

/* Reads are short, and a socket marks no end, so a line feed with nothing behind it is taken for one. */
int32_t viRead(uint32_t session, char *bytes, uint32_t count, uint32_t *done) {
    int descriptor = socket_of(session);
    *done = 0;
    if (descriptor < 0) return BAD_SESSION;
    if (sessions[descriptor].stops_at_line_feed) return BAD_ATTRIBUTE;
    if (!readable(descriptor, sessions[descriptor].millis)) return TIMED_OUT;
    int got = (int)recv(descriptor, bytes, count < LARGEST_READ ? count : LARGEST_READ, 0);
    if (got <= 0) return LOST;
    *done = (uint32_t)got;
    return bytes[got - 1] == '\n' && !readable(descriptor, 0) ? 0 : MORE_TO_READ;
}

int32_t viClear(uint32_t session) {
    char unread[LARGEST_READ];
    int descriptor = socket_of(session);
    if (descriptor < 0) return BAD_SESSION;
    while (readable(descriptor, 20) && recv(descriptor, unread, sizeof unread, 0) > 0) {}
    return 0;
}

int32_t viClose(uint32_t session) {
    int descriptor = socket_of(session);
    if (descriptor >= 0) sessions[descriptor].open = 0, close(descriptor);
    else if (session != MANAGER && session != LIST) return BAD_SESSION;
    note('-');
    return 0;
}

int32_t viFindNext(uint32_t list, char name[256]) {
    return list == LIST && resource(listed++, name) != 0 ? 0 : NOT_FOUND;
}

int32_t viFindRsrc(uint32_t manager, const char *pattern, uint32_t *list, uint32_t *count, char name[256]) {
    (void)pattern;
    if (manager != MANAGER) return BAD_SESSION;
    for (*count = 0; resource((int)*count, name) != 0; ++*count) {}
    if (*count == 0) return NOT_FOUND;
    *list = LIST;
    listed = 0;
    note('+');
    return viFindNext(LIST, name);
}
