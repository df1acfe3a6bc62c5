package chaoslab.instruments.internal.scope;

import chaoslab.core.internal.waveform.Encoding;
import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.instruments.internal.scpi.Setting;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rigol DS2000 and DS2000A, which stream their whole memory through a buffer. */
final class RigolDs2000Scope extends RigolScope {
    private static final int POLL_MILLIS = 100;
    private static final int MOST_EMPTY_POLLS = 50;
    private static final Pattern STATUS = Pattern.compile("(IDLE|READ), ?(\\d{1,9})");

    RigolDs2000Scope() {
        super(Encoding.UINT8, Depth.NUMBER);
    }

    @Override
    public double bytes(double sampleRate, double seconds, double screen) {
        return sampleRate * screen;
    }

    @Override
    byte[] codes(ScpiSession scpi, int points, int depth) {
        BlockTransfer.select(
                scpi,
                errors(),
                Setting.action(":WAV:POIN " + depth).ifSupported(),
                Setting.action(":WAV:RES"),
                Setting.action(":WAV:BEG"));
        ByteArrayOutputStream record = new ByteArrayOutputStream();
        for (int emptyPolls = 0; emptyPolls < MOST_EMPTY_POLLS && record.size() < depth; ) {
            String reply = scpi.query(":WAV:STAT?");
            Matcher status = STATUS.matcher(reply);
            if (!status.matches()) throw scpi.unexpected(":WAV:STAT?", reply);
            boolean finished = status.group(1).equals("IDLE");
            int waiting = Integer.parseInt(status.group(2));
            byte[] part = waiting > 0 || finished
                    ? scpi.queryBlock(":WAV:DATA?", (long) depth - record.size(), 1)
                    : new byte[0];
            record.writeBytes(part);
            if (finished) break;
            emptyPolls = part.length > 0 ? 0 : emptyPolls + 1;
            if (part.length == 0) scpi.pause(POLL_MILLIS);
        }
        scpi.send(":WAV:END");
        // A stream has no positions, so only its full length shows that no part is missing.
        if (record.size() != depth) throw BlockTransfer.incomplete(scpi, record.size(), depth);
        return Arrays.copyOf(record.toByteArray(), points);
    }
}
