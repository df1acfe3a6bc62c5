package chaoslab.protocol.internal.board;

import chaoslab.core.internal.text.Unit;
import java.util.Locale;

/** A board's telemetry. */
public enum TelemetryChannel {
    VCC(":MEASure:VOLTage:VCC", Unit.VOLT),
    ICC(":MEASure:CURRent:VCC", Unit.AMPERE),
    VEE(":MEASure:VOLTage:VEE", Unit.VOLT),
    IEE(":MEASure:CURRent:VEE", Unit.AMPERE),
    VP(":MEASure:VOLTage:VP", Unit.VOLT),
    VN(":MEASure:VOLTage:VN", Unit.VOLT);

    private final String header;
    private final Unit unit;

    TelemetryChannel(String header, Unit unit) {
        this.header = header;
        this.unit = unit;
    }

    public String header() {
        return header;
    }

    public Unit unit() {
        return unit;
    }

    /** The name in JSON, which ends in its unit. */
    public String key() {
        return (name() + "_" + unit.symbol()).toLowerCase(Locale.ROOT);
    }
}
