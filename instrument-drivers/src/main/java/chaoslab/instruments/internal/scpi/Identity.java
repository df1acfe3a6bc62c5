package chaoslab.instruments.internal.scpi;

import chaoslab.protocol.internal.board.Emulation;
import java.util.Optional;

/** The four fields of the answer to *IDN?. */
public record Identity(String maker, String model, String serial, String firmware) {
    public static Optional<Identity> parse(String reply) {
        String[] fields = reply.replaceFirst("^\\*IDN ", "").split(",", 4);
        if (fields.length < 4 || reply.length() > 200 || !reply.matches("[ -~]*") || !fields[0].matches(" *[A-Za-z].*"))
            return Optional.empty();
        return Optional.of(new Identity(fields[0].strip(), fields[1].strip(), fields[2].strip(), fields[3].strip()));
    }

    public boolean emulated() {
        return serial.equals(Emulation.SERIAL);
    }

    @Override
    public String toString() {
        return maker + " " + model;
    }
}
