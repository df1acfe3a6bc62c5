package chaoslab.instruments.internal.scope;

import chaoslab.core.internal.waveform.Encoding;
import chaoslab.instruments.internal.scpi.ScpiSession;

/** Rigol MSO5000: a DHO's commands, with 8 bits. */
final class RigolMso5000Scope extends RigolScope {
    RigolMso5000Scope() {
        super(Encoding.UINT8, Depth.WORD);
    }

    /** No source gives its codes per division. */
    @Override
    public ScaleLimits scaleLimits() {
        return ScaleLimits.ofCodesPerDivision(127.5, 24, 32.5, CENTRE_ERROR);
    }

    /** Data that is asked for just after the trigger may otherwise never come. */
    @Override
    byte[] codes(ScpiSession scpi, int points, int depth) {
        scpi.send("*WAI");
        return super.codes(scpi, points, depth);
    }
}
