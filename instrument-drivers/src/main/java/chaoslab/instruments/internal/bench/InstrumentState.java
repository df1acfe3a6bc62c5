package chaoslab.instruments.internal.bench;

import chaoslab.core.internal.text.NameParser;

/** What an instrument was last seen to do. */
public enum InstrumentState {
    CONNECTED,
    ARMED,
    TRIGGERED,
    OUTPUT_ON,
    OUTPUTS_OFF,
    RUNNING,
    STOPPED,
    /** A board with no run switch, which chaoslab cannot stop. */
    ALWAYS_ON,
    NOT_ANSWERING,
    UNKNOWN;

    public String inWords() {
        return NameParser.label(this).replace('-', ' ');
    }
}
