package chaoslab.instruments.internal.virtual.scopes;

import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.instruments.internal.virtual.analog.AnalogState;
import chaoslab.instruments.internal.virtual.analog.Node;
import chaoslab.instruments.internal.virtual.analog.Source;

/** The bench as a scope's inputs see it. */
public interface ScopeInputs {
    /** Freezes the bench for one capture. */
    AnalogState trigger();

    /** The clock as it is now. */
    Source clock();

    /** What a channel, from 1, touches. */
    Node node(int channel);

    /** The attenuation that the probe really has, whatever the scope was told. */
    double attenuation(int channel);

    ChannelError error(int channel);
}
