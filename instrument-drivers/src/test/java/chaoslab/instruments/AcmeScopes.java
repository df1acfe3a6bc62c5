package chaoslab.instruments;

import chaoslab.instruments.spi.ScopeCommands;
import chaoslab.instruments.spi.ScopeProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A provider as a third party would write it, from the public types alone. Its scope happens to speak as a DS1054Z does. */
public final class AcmeScopes implements ScopeProvider {
    private static final Limits LIMITS = new Limits(4, 12, 5, List.of(3000, 30_000), 250e6);

    @Override
    public List<Model> models() {
        return List.of(
                new Model("acme-like", "ACME", "L\\d+", LIMITS, new Like("rigol-ds1000z")),
                new Model("acme-own", "ACME", "O\\d+", LIMITS, new Own(Commands::new, List.of(1.0, 2.0, 5.0))));
    }

    private static final class Commands implements ScopeCommands {
        @Override
        public List<Setting> settings(Plan plan) {
            List<Setting> settings = new ArrayList<>(List.of(new Setting(":RUN", "", false)));
            for (int number = 1; number <= 4; number++)
                settings.add(new Setting(":CHAN" + number + ":DISP", "ON", true));
            for (Channel channel : plan.channels()) {
                String header = ":CHAN" + channel.number();
                settings.add(new Setting(header + ":PROB", "" + channel.probe(), true));
                settings.add(new Setting(header + ":SCAL", "" + channel.voltsPerDivision(), true));
                settings.add(new Setting(header + ":OFFS", "" + -channel.centre(), true));
            }
            settings.add(new Setting(":TIM:SCAL", "" + plan.secondsPerDivision(), true));
            settings.add(new Setting(":ACQ:MDEP", "" + plan.depth(), true));
            settings.add(new Setting(":TRIG:EDGE:SOUR", "CHAN" + plan.triggerChannel(), true));
            return settings;
        }

        @Override
        public double sampleRate(Session session) {
            return session.queryNumber(":ACQ:SRAT?");
        }

        @Override
        public String triggerLevel(int channel, double volts) {
            return ":TRIG:EDGE:LEV " + volts;
        }

        @Override
        public void arm(Session session) {
            session.send(":SING");
        }

        @Override
        public void stop(Session session) {
            session.send(":STOP");
        }

        @Override
        public State state(Session session) {
            return Map.of("WAIT", State.ARMED, "STOP", State.STOPPED)
                    .getOrDefault(session.query(":TRIG:STAT?"), State.BUSY);
        }

        @Override
        public Download download(Session session, int channel, int points) {
            List.of(":WAV:SOUR CHAN" + channel, ":WAV:MODE RAW", ":WAV:STAR 1", ":WAV:STOP " + points)
                    .forEach(session::send);
            double[] preamble = Stream.of(session.query(":WAV:PRE?").split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            byte[] codes = session.queryBlock(":WAV:DATA?", points);
            return new Download(
                    IntStream.range(0, codes.length).map(i -> codes[i] & 0xff).toArray(),
                    preamble[7],
                    -(preamble[8] + preamble[9]) * preamble[7],
                    0,
                    255,
                    preamble[5],
                    preamble[4]);
        }
    }
}
