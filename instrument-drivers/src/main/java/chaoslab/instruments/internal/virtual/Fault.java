package chaoslab.instruments.internal.virtual;

/** What can be made to go wrong on the virtual bench. */
public enum Fault {
    /** A reply comes in pieces. */
    SPLIT,
    /** A reply comes only after the next command. */
    LATE,
    LOST,
    /** A block holds fewer points than were asked for, or fewer bytes than it declares. */
    SHORT_BLOCK,
    EMPTY_BLOCK,
    /** The scope does not arm, and stays stopped on its old record. */
    STALE,
    NO_TRIGGER,
    /** A number in a command is halved, with no error. */
    CLAMP,
    /** A table for a generator's memory is lost, or cut short where it states no length. */
    BAD_UPLOAD,
    /** The connection breaks, and the command is lost. */
    DROP,
    /** Any one instrument returns to its power-on state, with no other sign. */
    POWER_CYCLE
}
