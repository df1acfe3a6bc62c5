package chaoslab.instruments.internal.scpi;

/** What every driver offers. */
public interface Instrument {
    ScpiSession scpi();

    SettingsCache cache();

    /** Leaves nothing driving the boards. Safe to call at any time, and again. */
    void makeSafe();

    /** Hands it back to its front panel, before the link is closed. */
    default void release() {}
}
