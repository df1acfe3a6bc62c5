package chaoslab.app.reproduce;

/** How much to count. Every claim is tested at either. */
enum Effort {
    FULL,
    QUICK;

    int count(int full, int quick) {
        return this == FULL ? full : quick;
    }
}
