package chaoslab.instruments.internal.generator;

import chaoslab.instruments.internal.session.ErrorQueue;
import chaoslab.instruments.internal.session.Numbers;
import chaoslab.instruments.internal.session.Scpi;
import chaoslab.instruments.internal.session.Setting;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;

/** Siglent SDG1000X and SDG2000X: lists of keys and values, and no errors reported. */
record SiglentSdg(Table.Memory memory) implements GeneratorDialect {
    private static final int LINE_FEED = '\n';

    @Override
    public ErrorQueue errors() {
        return ErrorQueue.NONE;
    }

    @Override
    public List<Setting> off(int channel) {
        return output(channel, "OFF");
    }

    @Override
    public List<Setting> on(int channel, Stimulus stimulus) {
        return output(channel, "ON");
    }

    @Override
    public List<Setting> prepare(Scpi scpi, int channel, double load, Stimulus stimulus) {
        String output = "C" + channel + ":OUTP";
        String wave = "C" + channel + ":BSWV";
        List<Setting> settings = new ArrayList<>(List.of(
                Double.isInfinite(load) ? word(output, "LOAD", "HZ") : real(output, "LOAD", load),
                word(output, "PLRT", "NOR"),
                Setting.action(wave + " OFST,0")));
        for (String mode : List.of("MDWV", "SWWV", "BTWV"))
            settings.add(word("C" + channel + ":" + mode, "STATE", "OFF"));
        double swing = stimulus.swing();
        if (stimulus instanceof Stimulus.Clock clock) {
            settings.addAll(
                    List.of(word(wave, "WVTP", "SQUARE"), real(wave, "FRQ", clock.hertz()), real(wave, "DUTY", 50)));
        } else {
            Table table = Table.of(stimulus, memory);
            swing = table.swing();
            String rate = "C" + channel + ":SRATE";
            settings.addAll(List.of(
                    stored(scpi, channel, table),
                    word(wave, "WVTP", "ARB"),
                    word(rate, "MODE", "TARB"),
                    real(rate, "VALUE", table.sampleRate())));
        }
        settings.addAll(List.of(real(wave, "AMP", swing), real(wave, "OFST", stimulus.middle())));
        return settings;
    }

    /** A table is named for its content and uploaded only if missing, since repeated uploads can hang the instrument. */
    private static Setting stored(Scpi scpi, int channel, Table table) {
        byte[] codes = table.codes(
                ByteOrder.LITTLE_ENDIAN, level -> withoutLineFeed((int) Math.round(Short.MAX_VALUE * level)));
        String name = "chaos" + HexFormat.of().toHexDigits(Arrays.hashCode(codes));
        Setting selection = keyed("C" + channel + ":ARWV", "NAME", name, value -> value.startsWith(name));
        scpi.send(selection.command());
        if (!selection.accepts().test(scpi.query(selection.query()))) {
            scpi.send("C" + channel + ":WVDT WVNM," + name + ",WAVEDATA,", codes);
            scpi.query("*OPC?");
        }
        return selection;
    }

    /** An upload states no length, so a byte that looks like its end is moved to the nearest code without one. */
    private static int withoutLineFeed(int code) {
        if (code >> 8 == LINE_FEED) return (code & 0xff) < 0x80 ? (LINE_FEED << 8) - 1 : (LINE_FEED + 1) << 8;
        return (code & 0xff) == LINE_FEED ? code + 1 : code;
    }

    private static List<Setting> output(int channel, String state) {
        String header = "C" + channel + ":OUTP";
        return List.of(new Setting(
                header + " " + state,
                header + "?",
                state,
                reply -> fields(reply).get(0).equals(state)));
    }

    private static Setting word(String header, String key, String word) {
        return keyed(header, key, word, word::equals);
    }

    private static Setting real(String header, String key, double value) {
        return keyed(header, key, Numbers.format(value), text -> Setting.near(text, value, 1e-3 * Math.abs(value)));
    }

    private static Setting keyed(String header, String key, String value, Predicate<String> accepts) {
        return new Setting(header + " " + key + "," + value, header + "?", key + "," + value, reply -> {
            List<String> fields = fields(reply);
            int at = fields.indexOf(key);
            return at >= 0 && at + 1 < fields.size() && accepts.test(fields.get(at + 1));
        });
    }

    private static List<String> fields(String reply) {
        return List.of(reply.replaceFirst("^C\\d:\\w+ ", "").split(" *, *", -1));
    }
}
