package chaoslab.instruments.internal.scpi;

import chaoslab.instruments.internal.transport.Address;
import chaoslab.instruments.internal.transport.Transport;
import java.io.BufferedReader;

/** One instrument's part of a transcript, in place of the instrument. It never waits. */
abstract class RecordedInstrument implements Address, Transport {
    final String instrument;
    final TranscriptReader transcript;

    RecordedInstrument(String instrument, BufferedReader lines) {
        this.instrument = instrument;
        transcript = new TranscriptReader(lines, instrument);
    }

    @Override
    public final void pause(int millis) {}

    @Override
    public final void close() {
        transcript.close();
    }

    @Override
    public final boolean isExternal() {
        return false;
    }

    @Override
    public final String toString() {
        return "the recorded " + instrument;
    }
}
